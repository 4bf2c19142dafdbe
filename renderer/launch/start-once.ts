import type { Request, RunDetail, RunSummary } from '@main/lab/contract';
import { call } from '../lab/client';
import { isResumable } from '../runs/run-operations';

const LONGEST_NAME = 500;

export interface Derived {
  name: string;
  text: string;
  /** The run whose stored input files it reads. */
  base: { run: string };
  overrides: NonNullable<Request<'startRun'>['overrides']>;
}

const identityOf = (text: string, { seeds, set = {} }: Derived['overrides'], { inputs }: RunDetail): string =>
  JSON.stringify([text, seeds, set, inputs.map(({ sha256 }) => sha256)]);

/** Starts a run on the inputs of `parent`, and by default its text, unless today's engine has made or begun that very run: then it carries on. */
export async function startOnce(
  parent: RunDetail,
  wanted: Pick<Derived, 'name' | 'overrides'> & { text?: string },
  start: (request: Derived) => Promise<RunSummary>,
): Promise<RunSummary> {
  const { overrides, text = parent.experimentText } = wanted;
  // A name that is too long loses its start, since its end tells it from its siblings.
  const name = wanted.name.slice(-LONGEST_NAME).trim();
  const identity = identityOf(text, overrides, parent);
  const { runs } = await call('listRuns', { search: name });
  for (const { id } of runs.filter((run) => run.name === name)) {
    const saved = await call('getRun', { id });
    if (saved.sameEngine && identityOf(saved.experimentText, saved.overrides, saved) === identity)
      return isResumable(saved) ? call('resumeRun', { id }) : saved;
  }
  return start({ name, overrides, text, base: { run: parent.id } });
}

import type { Request, RunDetail, RunSummary } from '@main/lab/contract';
import { call } from '../lab/client';
import { isResumable } from '../runs/run-operations';

const LONGEST_NAME = 500;

/** A plain run, or with `inquiry` robustness checks or advice. */
type Derived = Pick<Request<'findSameRun'>, 'overrides' | 'inquiry'> & { name: string; text?: string };

/** Starts a run on the inputs of `parent`, and by default its text, unless today's engine has made or begun that very run: then it carries on. */
export async function startOnce(parent: RunDetail, wanted: Derived): Promise<RunSummary> {
  const { overrides, inquiry, text = parent.experimentText } = wanted;
  const source = { text, overrides, base: { run: parent.id } };
  const saved = await call('findSameRun', { ...source, inquiry });
  if (saved) return isResumable(saved) ? call('resumeRun', { id: saved.id }) : saved;
  // A name that is too long loses its start, since its end tells it from its siblings.
  const name = wanted.name.slice(-LONGEST_NAME).trim();
  return inquiry
    ? call('startInquiry', { ...source, ...inquiry, name })
    : call('startRun', { ...source, name });
}

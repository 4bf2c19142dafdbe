/** Commands that run trials. */
import { formatCount, formatNumber, formatPoint } from '@engine/analysis/format';
import { engineName } from '@engine/version';
import { savedEngineName, type QueueEntry, type RunSummary, type Shard } from '../../lab/contract/runs';
import { LabError } from '../../lab/contract/errors';
import { describeProgress } from '../describe';
import { table } from '../layout';
import { withProgress, type Progress } from '../progress';
import type { Command, Session } from '../session';
import { whenStopped } from '../stop';
import { inform, warn } from '../terminal';
import { exportTo, planExport } from './exchange';
import { readExperiment, type ExperimentOptions } from './experiments';
import { printRun } from './results';

function timeLeft(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  return seconds < 120 ? `${seconds} s` : `${formatNumber(Math.round(seconds / 60))} min`;
}

function trialProgress(
  entry: Pick<QueueEntry, 'trialsDone' | 'trialsPlanned'> & Partial<QueueEntry>,
): Progress {
  const { trialsDone, trialsPlanned, remainingMs } = entry;
  const left = remainingMs ? `, about ${timeLeft(remainingMs)} left` : '';
  return {
    fraction: trialsDone / Math.max(1, trialsPlanned),
    text: `${formatNumber(trialsDone)} of ${formatCount(trialsPlanned, 'trial')}${left}`,
  };
}

interface FollowOptions {
  output?: string;
}

/** Sees a run through: progress, Ctrl-C, results and the exit status. */
async function follow(
  session: Session,
  { output, typedFile }: FollowOptions & { typedFile?: string },
  start: () => Promise<RunSummary>,
): Promise<void> {
  const { lab, call } = session;
  const plan = output === undefined ? undefined : planExport(output);
  if (plan) await lab.files.checkDestination(plan.path);
  const stopped = whenStopped();
  const started = await start();
  const { id } = started;
  warn((await call('getRun', { id })).warnings);
  const outlook = started.status === 'completed' || session.json ? null : await call('getStudyNote', { id });
  if (outlook) inform(outlook.text);
  const cancel = async (): Promise<RunSummary> => (await stopped, call('cancelRun', { id }));
  const ended = await withProgress(
    lab,
    (event) => {
      if (event.name === 'run' && event.payload.status === 'completed') return trialProgress(event.payload);
      return event.name === 'queue' ? event.payload.map(trialProgress).at(0) : undefined;
    },
    () => Promise.race([lab.whenFinished(id), cancel()]),
  );

  const { error } = ended;
  const failure = error && new LabError(error.kind, error.message, error.problems);
  if (failure && (failure.kind === 'input' || failure.kind === 'storage')) {
    // Bad input that shows only in a trial leaves nothing saved, like any other.
    if (failure.kind === 'input' && ended.trialsDone === 0) await call('deleteRuns', { ids: [id] });
    throw failure;
  }
  if (ended.status === 'completed' || session.json)
    await printRun(session, await call('getRun', { id }), { typedFile });
  if (failure) throw failure;
  // The text of a result tells of a shortfall, but a script that reads the JSON could miss it.
  const note = ended.status === 'completed' && session.json ? await call('getStudyNote', { id }) : null;
  if (note?.isShortfall) inform(note.text);
  if (ended.status !== 'completed') {
    inform(
      `Cancelled with ${describeProgress(ended)} saved. To carry on: ${session.command(`resume ${id}`)}`,
    );
    process.exitCode = 1;
  } else if (plan) {
    inform(`Wrote ${(await exportTo(session, plan, { ids: [id] })).join(', ')}`);
  }
}

interface LaunchOptions extends ExperimentOptions, FollowOptions {
  name?: string;
}

export const run: Command<
  LaunchOptions & { shard?: Shard; checkInvariants?: boolean; shortcuts?: boolean; precision?: number }
> = async (session, [file], options) => {
  const { name, shard, checkInvariants, shortcuts, precision } = options;
  const source = await readExperiment(session, file, options);
  await follow(session, options, () =>
    session.call('startRun', { ...source, name, shard, checkInvariants, shortcuts, precision }),
  );
};

/** The command of a study. `requestKeys` name the options that make up its request. */
export const studyCommand =
  (kind: string, requestKeys: string[]): Command<LaunchOptions & Record<string, unknown>> =>
  async (session, [file], options) => {
    const request = Object.fromEntries(requestKeys.map((key) => [key, options[key]]));
    const source = await readExperiment(session, file, options);
    await follow(session, { ...options, typedFile: file }, () =>
      session.call('startStudy', { ...source, name: options.name, kind, request }),
    );
  };

/** Another engine's run cannot gain trials, so carrying it on starts afresh, which the user must be told. */
async function carryOn(
  { call }: Session,
  id: string,
  start: (id: string) => Promise<RunSummary>,
): Promise<RunSummary> {
  const saved = await call('getRun', { id });
  const started = await start(saved.id);
  if (!saved.sameEngine && started.id !== saved.id) {
    inform(
      `Run ${saved.id} was made by another engine (${engineName(saved)}), and stays as it is. ` +
        `Every trial runs afresh on this one (${engineName(started)}), as the new run ${started.id}.`,
    );
  }
  return started;
}

export const resume: Command<FollowOptions> = (session, [run], options) =>
  follow(session, options, () => carryOn(session, run, (id) => session.call('resumeRun', { id })));

export const addSeeds: Command<FollowOptions> = (session, [run, count], options) =>
  follow(session, options, () =>
    carryOn(session, run, (id) => session.call('addSeeds', { id, count: Number(count) })),
  );

export const rerun: Command<FollowOptions> = (session, [id], options) =>
  follow(session, options, () => session.call('runAgain', { id }));

export const verify: Command<{ shortcuts?: boolean }> = async (
  { lab, call, answer },
  [id],
  { shortcuts },
) => {
  const outcome = await withProgress(
    lab,
    (event) => (event.name === 'verifyProgress' ? trialProgress(event.payload) : undefined),
    () => call('verifyRun', { id, shortcuts }),
  );
  const { runId, trials, identical, differingTrials, differences } = outcome;
  const [saved, today] = [savedEngineName(outcome), engineName(outcome)];
  const engines = saved === today ? '' : ` It was saved by another engine, ${saved}; this is ${today}.`;
  const finding = identical ? 'identical results' : `${formatNumber(differingTrials)} with different results`;
  answer(outcome, () => [
    `Ran ${formatCount(trials, 'trial')} of run ${runId} again: ${finding}.${engines}`,
    table({
      head: ['Variant', 'Seed', 'Point', 'Differs in'],
      rows: differences.map(({ variant, seed, point, parts }) => [
        variant,
        String(seed),
        formatPoint(point),
        parts.join(', '),
      ]),
    }),
  ]);
  if (!identical) process.exitCode = 1;
};

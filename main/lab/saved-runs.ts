/** Finding, listing and editing saved runs. Nothing heavy may be imported here: `vmolab runs` waits for it. */
import { isThisEngine } from '@engine/version';
import type { RunDefinition, RunRecord } from '../store/records';
import type { Handlers, LabContext } from './context';
import { LabError } from './contract/errors';
import { RunQueue } from './running/run-queue';
import { pointsOf } from './running/trial-plan';

export interface SavedRun {
  record: RunRecord;
  definition: RunDefinition;
}

/** By its id, its name, the start of its id, or `latest`. */
export function findRun({ store }: LabContext, text: string): RunRecord {
  let found = text === '' ? [] : store.runs.candidates(text);
  if (found.length === 0 && text === 'latest') found = store.runs.list({ limit: 1 }).runs;
  if (found.length === 1) return found[0];
  if (found.length === 0) throw new LabError('not-found', `There is no saved run "${text}".`);
  const ids = found.map(({ id }) => id).join(', ');
  throw new LabError('input', `"${text}" could mean several runs, such as ${ids}. Give the id of one.`);
}

export function openRun(lab: LabContext, text: string): SavedRun {
  const record = findRun(lab, text);
  return { record, definition: lab.store.runs.definition(record.id) };
}

export function requirePoint({ record, definition }: SavedRun, point: number): void {
  if (point < pointsOf(definition.experiment).length) return;
  throw new LabError('not-found', `Run ${record.id} has no sweep point number ${point + 1}.`);
}

export const runningElsewhere = ({ id }: RunRecord): LabError =>
  new LabError('input', `Run ${id} is still running in another process. Wait for it, or stop it there.`);

/** Resolves once the run has stopped. */
async function stop(lab: LabContext, run: RunRecord): Promise<void> {
  if (run.status === 'running' && !(await lab.part(RunQueue).cancel(run.id))) throw runningElsewhere(run);
}

export const SAVED_RUN_HANDLERS = {
  listRuns: async (lab, { nested, ...query }) =>
    nested ? (await import('./results/nested-runs')).listNested(lab, query) : lab.store.runs.list(query),
  listDeletedRuns: (lab) => lab.store.runs.deleted(),
  listTags: (lab) => lab.store.runs.tags(),
  getQueue: (lab) => lab.part(RunQueue).entries(),

  async getSettingColumns(lab, { ids }) {
    return lab.part((await import('./results/listed-runs')).ListedRuns).columns(ids);
  },

  async getHypotheticals(lab, { ids }) {
    return lab.part((await import('./results/listed-runs')).ListedRuns).hypotheticals(ids);
  },

  getRun(lab, { id }) {
    const { record, definition } = openRun(lab, id);
    const { text, overrides, inputs, experiment } = definition;
    const { seeds, axes, warnings } = experiment;
    const sameEngine = isThisEngine(record);
    const points = pointsOf(experiment);
    return {
      ...record,
      experimentText: text,
      overrides,
      inputs,
      seeds,
      axes,
      warnings,
      points,
      sameEngine,
      ...(experiment.observed && { observes: true as const }),
    };
  },

  listTrials(lab, { id, point }) {
    const run = findRun(lab, id);
    return lab.store.trials.outcomes(run.id, { point }).map(({ variant, seed, oomTimeMs }) => ({
      variant: run.variants[variant].name,
      seed,
      oom: oomTimeMs !== null,
      oomTimeMs,
    }));
  },

  updateRun(lab, { id, ...changes }) {
    const runId = findRun(lab, id).id;
    lab.store.writer.annotate(runId, changes);
    const updated = findRun(lab, runId);
    lab.emit('run', updated);
    return updated;
  },

  async cancelRun(lab, { id }) {
    const run = findRun(lab, id);
    await stop(lab, run);
    return findRun(lab, run.id);
  },

  async deleteRuns(lab, { ids }) {
    const runs = ids.map((id) => findRun(lab, id));
    const foreign = runs.find((run) => run.status === 'running' && !lab.part(RunQueue).has(run.id));
    if (foreign) throw runningElsewhere(foreign);
    await Promise.all(runs.map((run) => stop(lab, run)));
    lab.store.writer.delete(runs.map(({ id }) => id));
    lab.emit('runs', null);
    return null;
  },

  restoreRuns(lab, { ids }) {
    const { store } = lab;
    const gone = ids.find((id) => !store.runs.get(id));
    if (gone) throw new LabError('not-found', `Run ${gone} can no longer be restored.`);
    store.transaction(() => ids.forEach((id) => store.writer.restore(id)));
    lab.emit('runs', null);
    return null;
  },
} satisfies Handlers;

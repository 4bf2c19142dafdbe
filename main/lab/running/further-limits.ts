/** After the replay of an incident: how much more demand each variant that outlasts the best fit would survive. */
import type { FurtherLimit } from '@engine/experiment/experiment';
import { parseExperiment } from '@engine/experiment/format';
import { FURTHER } from '@engine/experiment/format/replay-duration';
import { InputError } from '@engine/input/input-error';
import { MIB } from '@engine/sim/units';
import type { LabContext } from '../context';
import { onWorker } from '../results/analyses';
import { openRun, type SavedRun } from '../saved-runs';
import type { SharedInputs } from '../workers/shared-inputs';
import { runBatch } from './batch';

/** Only a system that cannot run out, such as one whose heap is all zeros, survives this many times its RAM. */
const MOST_RAMS = 16;

/** The largest whole number up to `most` that passes, or 0, where all below one that passes pass too. */
async function largestPassing(
  passes: (value: number) => Promise<boolean>,
  first: number,
  most: number,
): Promise<number> {
  let [passing, failing] = [0, most + 1];
  for (let next = Math.min(first, most); failing - passing > 1;) {
    if (await passes(next)) passing = next;
    else failing = next;
    next = failing > most ? Math.min(2 * passing, most) : Math.floor((passing + failing) / 2);
  }
  return passing;
}

/** Whether every seed is shown to survive this much growth. These trials are not saved. */
async function survives(
  lab: LabContext,
  { record, definition: { text, overrides } }: SavedRun,
  { variant, point, bytes }: FurtherLimit,
  batch: { inputs: SharedInputs; signal: AbortSignal },
): Promise<boolean> {
  const further = `${bytes / MIB}MiB`;
  const set = { ...overrides.set, ...point, [FURTHER]: further };
  try {
    const { cells, seeds } = parseExperiment(text, record.experimentFile, { ...overrides, set });
    const cell = cells.find((each) => each.variant === variant);
    // A variant's own value would win over the one that is tried.
    if (cell?.parameters[FURTHER] !== further) return false;
    let ooms = 0;
    await runBatch(lab, {
      ...batch,
      keys: seeds.map((seed) => ({ point: 0, variant: 0, seed })),
      cellOf: () => cell,
      onTrial: ({ oomTimeMs }) => (ooms += Number(oomTimeMs !== null)),
    });
    return ooms === 0;
  } catch (error) {
    // So much growth is past one of the lab's limits.
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Saves the limits with the run. It does nothing for a run of another kind, or for a shard. */
export async function findFurtherLimits(
  lab: LabContext,
  id: string,
  inputs: SharedInputs,
  signal: AbortSignal,
): Promise<void> {
  const run = openRun(lab, id);
  const { record, definition } = run;
  const { observed, cells } = definition.experiment;
  if (!observed || record.shard || !(FURTHER in cells[0].parameters)) return;

  const ramBytes = cells.reduce((most, { scenario }) => Math.max(most, scenario.system.memoryBytes ?? 0), 0);
  const furtherLimits: FurtherLimit[] = [];
  for (const { variant, point, further } of await onWorker(lab, 'outlastingBestFit', [id], {})) {
    const limitMib = await largestPassing(
      (mib) => survives(lab, run, { variant, point, bytes: mib * MIB }, { inputs, signal }),
      Math.ceil((further?.assumedBytes || MIB) / MIB),
      Math.floor((MOST_RAMS * ramBytes) / MIB),
    );
    if (limitMib > 0) furtherLimits.push({ variant, point, bytes: limitMib * MIB });
  }
  const experiment = { ...definition.experiment, observed: { ...observed, furtherLimits } };
  lab.store.writer.replan(id, { ...definition, experiment }, record.trialsPlanned);
}

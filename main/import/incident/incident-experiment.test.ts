import { describe, expect, it } from 'vitest';
import { emptyObservation } from '@engine/analysis/incident/observation';
import { parseExperiment } from '@engine/experiment/format';
import { MIB } from '@engine/sim/units';
import { runTrial } from '@engine/experiment/run-trial';
import { emptyAccount } from '../account';
import { incidentExperiment } from './incident-experiment';

/** A made-up 512 MiB device, up for a day, whose demand rises by 100 MiB and then falls by 60. */
const survivor = {
  ...emptyObservation(),
  totalBytes: 512 * MIB,
  bootOptions: { 'kernel.oom.warning-mb': 120, 'kernel.oom.critical-mb': 80 },
  samples: [300, 300, 250, 200, 230, 260].map((freeMib, index) => ({
    timeMs: 86_400_000 + index * 10_000,
    freeBytes: freeMib * MIB,
    reclaimableBytes: 100 * MIB,
    activeBytes: 8 * MIB,
  })),
};
const write = (observation) => incidentExperiment('incident', observation, ['stats.csv'], emptyAccount());

describe('incidentExperiment', () => {
  it('skips a long uptime, and follows a demand that falls', () => {
    const text = write(survivor);
    expect(text).toContain('observedFrom: 86250s');
    expect(text).toContain('write: heap, offset: 0MiB, length: 100MiB, rate: 5MiB/s');
    expect(text).toContain('op: decommit, vmo: heap, offset: 40MiB, length: 60MiB');
    const { cells } = parseExperiment(text, 'incident.yaml');
    for (const { scenario } of [cells[0], cells.at(-2)])
      expect(runTrial(scenario, { traces: {}, captures: {} }, 1).metrics).toMatchObject({
        oom: false,
        failedCalls: 0,
      });
  });

  it('takes nothing but the duration from the time of the OOM', () => {
    const [early, late] = [86_460_000, 86_600_000].map((oomTimeMs) =>
      write({ ...survivor, ranOut: true, oomTimeMs }),
    );
    expect(early).not.toBe(late);
    expect(early.replace(/duration: .*/, '')).toBe(late.replace(/duration: .*/, ''));
  });

  it('has nothing to write for files that show no demand', () => {
    expect(write(emptyObservation())).toBeUndefined();
  });
});

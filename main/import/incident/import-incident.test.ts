import { describe, expect, it } from 'vitest';
import { parseExperiment } from '@engine/experiment/format';
import { MIB, PAGE_BYTES } from '@engine/sim/units';
import { runTrial } from '@engine/experiment/run-trial';
import { importFile, pairFiles } from '../index';
import { fixturePath } from '../testing/files';

async function importTogether(...names) {
  const requests = await pairFiles(names.map((name) => ({ name, content: fixturePath(`device/${name}`) })));
  expect(requests).toHaveLength(1);
  const result = await importFile(requests[0]);
  return { ...result, cells: parseExperiment(result.text, result.fileName).cells };
}

describe('importing an incident', () => {
  it.each([[['stats.csv', 'log.kernel.txt']], [['log.kernel.txt']], [['snapshot.zip']]])(
    'fits the time of the OOM and the memory evicted, from %j',
    async (names) => {
      const { cells, inputs, account } = await importTogether(...names);
      expect(inputs.map(({ name }) => name)).toEqual(names);
      expect(account.found).toContain('The device ran out of memory at 253.8 s.');
      const errors = cells
        .filter(({ variant }) => variant === 'ALWAYS_NEED')
        .map(({ scenario }) => runTrial(scenario, { traces: {}, captures: {} }, 1).metrics)
        .map(({ oomTimeMs, evictedPages }) => [
          (oomTimeMs ?? Infinity) / 253_779 - 1,
          (evictedPages * PAGE_BYTES) / (246 * MIB) - 1,
        ]);
      expect(errors.some(([time, evicted]) => Math.abs(time) < 0.05 && Math.abs(evicted) < 0.15)).toBe(true);
    },
    60_000,
  );

  it('gives a product configuration an example workload', async () => {
    const { text, inputs } = await importTogether('product.json5');
    expect(text).toContain('kernel.oom.critical-mb: 90');
    expect(inputs).toEqual([]);
  });
});

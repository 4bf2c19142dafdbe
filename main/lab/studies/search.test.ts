import { describe, expect, it } from 'vitest';
import type { SearchResult } from '@main/studies/search/types';
import { SHIPPED_SMALL, testLab } from '../testing/test-lab';

const WITHOUT_CHANCE = SHIPPED_SMALL.text
  .replace(/\{ uniform: \[(\w+), \w+\] \}/g, '$1')
  .replace(', pattern: uniform, count: $reads', '')
  .replace('  reads: 100\n', '');

const RANGE = { parameter: 'ram', low: '64MiB', high: '128MiB' };

describe('a search', () => {
  it('without chance takes one seed for each value, and has no doubt', async () => {
    const { call, finished, trialsOf, exportText } = testLab();
    const request = { ...SHIPPED_SMALL, text: WITHOUT_CHANCE, ...RANGE };
    const { id, trialsDone } = await finished(call('startSearch', request));
    expect(new Set((await trialsOf(id)).map(({ seed }) => seed))).toEqual(new Set([1]));
    expect((await call('estimateSearch', request)).gradualTrials).toBeCloseTo(trialsDone, -1);

    const { exact, point, spec, thresholds, verdicts } = (await call('getSearch', { id })) as SearchResult;
    expect({ exact, point }).toEqual({ exact: true, point: {} });
    for (const { crossing } of thresholds) {
      expect(crossing).toMatchObject({
        bounded: true,
        high: crossing!.value,
        low: crossing!.value - spec.step,
      });
    }
    expect(JSON.stringify(verdicts)).not.toContain('95%');
    expect(await exportText({ ids: [id], format: 'html' })).not.toContain('95% interval');
  });

  it('says where it holds the sweep, in its result and its name', async () => {
    const { call, finished } = testLab();
    const text = WITHOUT_CHANCE.replace('sweep:', 'sweep:\n  growth: [10MiB/s, 20MiB/s]')
      .replace('parameters:', 'parameters:\n  growth: 10MiB/s')
      .replace('rate: 20MiB/s', 'rate: $growth');
    const overrides = { set: { growth: '20MiB/s' } };
    const { id, name } = await finished(call('startSearch', { ...SHIPPED_SMALL, text, overrides, ...RANGE }));
    expect(name).toMatch(/^Small: ram threshold at growth = 20 ?MiB\/s$/);
    expect(await call('getStudy', { id })).toMatchObject({
      kind: 'search',
      result: { point: { growth: '20MiB/s' } },
    });
  });
});

import { describe, expect, it } from 'vitest';
import { SHIPPED_SMALL, testLab } from '../testing/test-lab';

/** At one sweep point, for speed. */
const REQUEST = { precision: 0.2, overrides: { set: { ram: '72MiB' } } };

describe('a run to a precision', { timeout: 60_000 }, () => {
  it('is the run of its final seeds, and can be verified and run again', async () => {
    const { call, run, finished, trialsOf } = testLab();
    const { id, ...summary } = await run(REQUEST);
    expect(summary).toMatchObject({ status: 'completed', kind: 'experiment' });
    const { seeds, overrides } = await call('getRun', { id });
    // More than the first round's.
    expect(seeds.length).toBeGreaterThan(16);
    expect(overrides.seeds).toBe(seeds.length);
    expect(await call('getPrecision', { id })).toMatchObject({ reached: true, mostSeeds: 1000 });
    const { contrasts } = await call('analyseRun', { id });
    const { difference, interval } = contrasts[0].metrics.oom;
    expect(Math.max(difference - interval.low, interval.high - difference)).toBeLessThanOrEqual(0.2);
    expect(await trialsOf((await run({ overrides })).id)).toEqual(await trialsOf(id));
    expect(await trialsOf((await finished(call('runAgain', { id }))).id)).toEqual(await trialsOf(id));
    expect(await call('verifyRun', { id })).toMatchObject({ identical: true });
  });

  it('ends the same after a cancel, an export and a resume on one worker', async () => {
    const [here, there] = [testLab(), testLab({ jobs: 1 })];
    const { id } = await here.call('startRun', { ...SHIPPED_SMALL, ...REQUEST });
    await here.reaches(id, 1);
    expect((await here.call('cancelRun', { id })).status).toBe('cancelled');
    expect(await here.call('getPrecision', { id })).toMatchObject({ reached: null });
    await there.importRuns(await here.exportText({ ids: [id], format: 'json' }));
    await there.finished(there.call('resumeRun', { id }));
    expect(await there.trialsOf(id)).toEqual(await here.trialsOf((await here.run(REQUEST)).id));

    const { runs } = await here.importRuns(await there.exportText({ ids: [id], format: 'json' }));
    expect(runs).toMatchObject([{ outcome: 'extended', run: { status: 'completed' } }]);
    expect(await here.call('getRun', { id })).toEqual(await there.call('getRun', { id }));
  });

  it('reuses the trials of a run, and says when the seeds ran out first', async () => {
    const { call, run, finished, exportText } = testLab();
    const first = await run({ overrides: { seeds: [7, 2] } });
    const started = await call('refineRun', { id: first.id, precision: 0.03, mostSeeds: 4 });
    expect(started).toMatchObject({ trialsDone: 8, trialsPlanned: 16 });
    const { id } = await finished(started);
    expect((await call('getRun', { id })).seeds).toEqual([7, 2, 8, 9]);
    expect((await call('getPrecision', { id })).text).toMatch(/^Precision not reached.* limit of 4 seeds/);
    expect(await exportText({ ids: [id], format: 'md' })).toMatch(/Precision not reached.* 3 points/);
    expect(await call('getPrecision', { id: first.id })).toBeNull();
  });

  it('does not doubt an experiment without chance', async () => {
    const { call, run } = testLab();
    const text = SHIPPED_SMALL.text
      .replace(/\{ uniform: \[(\w+), \w+\] \}/g, '$1')
      .replace(', pattern: uniform, count: $reads', '')
      .replace('  reads: 100\n', '');
    const { id } = await run({ text, precision: 0.03 });
    expect((await call('getRun', { id })).seeds).toEqual([1]);
    expect(await call('getStudy', { id })).toMatchObject({
      kind: 'precision',
      result: { reached: true, exact: true },
    });
  });

  it.each([
    [{ precision: 0.03, shard: { index: 1, count: 2 } }, /cannot go with --shard/],
    [{ precision: 0.0001 }, /from 0.1 to 50 points/],
    [{ precision: 0.03, overrides: { seeds: 900_000 } }, /trials/],
  ])('refuses %j and saves nothing', async (request, message) => {
    const { call, run } = testLab();
    await expect(run(request)).rejects.toThrow(message);
    expect((await call('listRuns', {})).total).toBe(0);
  });
});

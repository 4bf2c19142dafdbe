import { describe, expect, it } from 'vitest';
import { SMALL } from '../../cli/testing/experiments';
import { testLab } from '../testing/test-lab';

const text = SMALL.replace('{ uniform: [120s, 135s] }', '125s').replace('5min', '140s');

/** Oldest first: Burst, its Checks, Other and Again, which repeats Burst. */
async function labWithChecks() {
  const lab = testLab();
  const burst = await lab.run({ text, name: 'Burst' });
  const checks = await lab.finished(
    lab.call('startInquiry', { text, base: { run: burst.id }, kind: 'robustness', name: 'Checks' }),
  );
  const other = await lab.run({ text: `${text}\n# Edited.\n`, name: 'Other' });
  const again = await lab.run({ text, name: 'Again' });
  return { ...lab, burst, checks, other, again };
}

async function listed({ call }, query = {}) {
  const { total, runs, parentIds } = await call('listRuns', { nested: true, ...query });
  const nameOf = (wanted) => runs.find(({ id }) => id === wanted).name;
  return [
    total,
    ...runs.map(({ id, name }) => (parentIds[id] ? `${nameOf(parentIds[id])} > ${name}` : name)),
  ];
}

describe('checks and advice', { timeout: 120_000 }, () => {
  it('follow their run in a nested list, on its page', async () => {
    const lab = await labWithChecks();
    expect(await listed(lab)).toEqual([3, 'Again', 'Other', 'Burst', 'Burst > Checks']);
    expect(await listed(lab, { limit: 2 })).toEqual([3, 'Again', 'Other']);
    expect(await listed(lab, { sort: 'name', ascending: true, offset: 1, limit: 1 })).toEqual([
      3,
      'Burst',
      'Burst > Checks',
    ]);
    expect(await listed(lab, { search: 'checks' })).toEqual([1, 'Checks']);
    expect(await listed(lab, { kind: 'experiment' })).toEqual([3, 'Again', 'Other', 'Burst']);
    expect(await lab.call('listRuns', {})).toEqual({ total: 4, runs: expect.any(Array) });

    await lab.call('deleteRuns', { ids: [lab.burst.id] });
    expect(await listed(lab)).toEqual([2, 'Again', 'Again > Checks', 'Other']);
    await lab.call('deleteRuns', { ids: [lab.again.id] });
    expect(await listed(lab)).toEqual([2, 'Other', 'Checks']);
  });

  it('go along in the JSON export of their run, once, and only when finished', async () => {
    const { call, finished, exportText, burst, checks, other, again } = await labWithChecks();
    const advice = await call('startInquiry', { text, base: { run: burst.id }, kind: 'advice' });
    await call('cancelRun', { id: advice.id });
    expect(await finished(advice)).toMatchObject({ status: 'cancelled' });
    const exported = (...runs) => exportText({ ids: runs.map(({ id }) => id), format: 'json' });
    const namesIn = async (...runs) => {
      const file = JSON.parse(await exported(...runs));
      return [file.runs, file.inquiries].map((list) => list?.map(({ name }) => name));
    };
    expect(await namesIn(burst, again)).toEqual([['Burst', 'Again'], ['Checks']]);
    expect(await namesIn(burst, checks)).toEqual([['Burst', 'Checks'], undefined]);
    expect(await namesIn(other)).toEqual([['Other'], undefined]);

    const elsewhere = testLab();
    for (const outcome of ['added', 'duplicate']) {
      expect(await elsewhere.importRuns(await exported(burst))).toMatchObject({
        runs: [{ outcome, run: { id: burst.id } }],
        inquiries: [{ outcome, run: { id: checks.id, trialsDone: checks.trialsDone } }],
      });
      expect(await listed(elsewhere)).toEqual([1, 'Burst', 'Burst > Checks']);
    }
    expect(await elsewhere.call('getInquiry', { id: checks.id })).toEqual(
      await call('getInquiry', { id: checks.id }),
    );
  });
});

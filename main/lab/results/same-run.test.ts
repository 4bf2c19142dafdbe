import { expect, it } from 'vitest';
import { SMALL } from '../testing/experiments';
import { testLab } from '../testing/test-lab';

it('finds a run by what was asked, whatever it is called', async () => {
  const { call, run } = testLab();
  const parent = await run();
  const wanted = {
    text: SMALL,
    base: { run: parent.id },
    overrides: { seeds: [2], set: { ram: '72MiB', reads: 5 } },
  };
  const find = async (changes = {}) => (await call('findSameRun', { ...wanted, ...changes }))?.id;
  expect(await find()).toBeUndefined();
  const { id } = await run(wanted);
  await call('updateRun', { id, name: 'Renamed' });
  expect(await find({ overrides: { seeds: [2], set: { reads: 5, ram: '72MiB' } } })).toBe(id);
  expect(await find({ overrides: { ...wanted.overrides, seeds: [3] } })).toBeUndefined();
  expect(await find({ text: `${SMALL}#` })).toBeUndefined();

  for (const inquiry of [
    { kind: 'advice', variant: 'PREFETCH' },
    { kind: 'robustness', baseline: 'ALWAYS_NEED', variant: 'PREFETCH' },
  ]) {
    const started = await call('startInquiry', { ...wanted, ...inquiry });
    await call('cancelRun', { id: started.id });
    expect(await find({ inquiry })).toBe(started.id);
    expect(await find({ inquiry: { ...inquiry, variant: 'ALWAYS_NEED' } })).toBeUndefined();
  }
  await call('deleteRuns', { ids: [id] });
  expect(await find()).toBeUndefined();
});

import { join } from 'node:path';
import { expect, it } from 'vitest';
import { SMALL, writeSmall } from '../testing/experiments';
import { SHIPPED_SMALL, testLab } from '../testing/test-lab';

const EDITED = SMALL.replace('reads: 100', 'reads: 50');
const overrides = { seeds: 1 };

/** The copy has the shipped file's name. */
async function labWithCopy() {
  const lab = testLab();
  const copy = await lab.call('saveExperiment', { ...SHIPPED_SMALL, text: EDITED });
  expect(copy.fileName).toBe('small.yaml');
  const lastNames = () =>
    Promise.all(
      ['shipped:small', copy.id].map(
        async (experiment) => (await lab.call('getLastRun', { experiment }))?.name,
      ),
    );
  return { ...lab, copy, lastNames };
}

it("gives a card its own runs, and not a copy's, an edit's or those derived from a run", async () => {
  const { lab, call, run, finished, folder, copy, lastNames } = await labWithCopy();
  await run({ name: 'Copy', text: EDITED, base: { experiment: copy.id }, overrides });
  expect(await lastNames()).toEqual([undefined, 'Copy']);
  const { id } = await run({ name: 'Shipped', overrides });
  await run({ name: 'Unsaved edit', text: EDITED, overrides });
  const derived = await run({ name: 'Derived', base: { run: id }, overrides });
  await finished(call('runAgain', { id: derived.id }));
  await run({ name: 'Namesake', ...(await lab.locate(writeSmall(join(folder, 'elsewhere')))), overrides });
  expect(await lastNames()).toEqual(['Shipped', 'Copy']);

  const extended = await finished(call('addSeeds', { id, count: 1 }));
  expect((await call('getLastRun', { experiment: 'shipped:small' })).id).toBe(extended.id);
  await run({ name: 'By path', ...(await lab.locate(join(folder, 'shipped/small.yaml'))), overrides });
  expect(await lastNames()).toEqual(['By path', 'Copy']);
});

it('sorts the runs of earlier versions by their text and name', async () => {
  const [author, { importRuns, lastNames }] = [testLab(), await labWithCopy()];
  for (const [name, text, expected] of [
    ['Older shipped text', `${SMALL}# Since removed.\n`, ['Older shipped text', undefined]],
    ['Copy', EDITED, ['Older shipped text', 'Copy']],
    ['Shipped', SMALL, ['Shipped', 'Copy']],
    ['Earlier edit', SMALL.replace('reads: 100', 'reads: 70'), ['Shipped', 'Earlier edit']],
    ['Small, original', SMALL, ['Shipped', 'Earlier edit']],
    ['Small, with more RAM', SMALL, ['Shipped', 'Earlier edit']],
  ]) {
    const { id } = await author.run({ name, text, overrides });
    const file = JSON.parse(await author.exportText({ ids: [id], format: 'json' }));
    delete file.runs[0].libraryId;
    await importRuns(JSON.stringify(file));
    expect(await lastNames()).toEqual(expected);
  }
});

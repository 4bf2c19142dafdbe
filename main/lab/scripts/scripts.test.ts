import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { testLab } from '../testing/test-lab';

const shippedFolder = join(import.meta.dirname, '../../../experiments');
const create = { do: 'pager_create_vmo', as: 'größe', size: 8192 };
const prefetch = { do: 'vmo_op_range', vmo: 'größe', op: 'PREFETCH', offset: 0, size: 4096 };
const SCRIPT = JSON.stringify({ steps: [create, { ...prefetch, expect: { pagerRequests: [] } }] }, null, 1);

test('every lesson explains each step, and its expectations hold', async () => {
  const { call } = testLab({ shippedFolder });
  const lessons = await call('listLessons', {});
  expect(lessons.length).toBeGreaterThanOrEqual(4);
  for (const { id, about } of lessons) {
    const { steps, warnings } = await call('runScript', { script: { lesson: id } });
    expect(about, id).toBeTruthy();
    expect(warnings, id).toEqual([]);
    expect(
      steps.filter(({ note, failures }) => !note || failures.length > 0),
      id,
    ).toEqual([]);
    const written = JSON.parse(readFileSync(join(shippedFolder, 'lessons', `${id}.json`), 'utf8'));
    expect(
      written.steps.filter((step) => !step.expect && !/create|^age$/.test(step.do)),
      id,
    ).toEqual([]);
  }
});

test('the ages that the lessons speak of are those drawn', async () => {
  const { call } = testLab({ shippedFolder });
  const { steps } = await call('runScript', { script: { lesson: '3-always-need' } });
  const hinted = steps.slice(3, 6).map(({ changes }) => changes.find(({ name }) => name === 'hinted')?.pages);
  expect(hinted).toEqual(['0000', '6666', '0000']);
});

test.each([
  ['UTF-8', Buffer.from(SCRIPT)],
  ['a byte order mark and a comment', Buffer.from(`\uFEFF// mine\r\n${SCRIPT}`)],
  ['UTF-16', Buffer.from(`\uFEFF${SCRIPT}`, 'utf16le')],
])('a script in %s is recognised and run, with what failed', async (_, bytes) => {
  const { call, upload } = testLab();
  const file = await upload('mine.txt', bytes);
  expect(await call('isScript', { file })).toBe(true);
  const { steps, verdict } = await call('runScript', { script: { file } });
  expect(verdict).toBe('Failed: 1 of 2 steps (2).');
  expect(steps[1]).toMatchObject({
    status: 'ZX_OK',
    effects: ['pager reads größe [0, 4096)'],
    failures: ['pagerRequests: expected none, observed größe [0, 4096)'],
    changes: [{ name: 'größe', pages: '0.' }],
  });
});

test('an experiment written as JSON is no script', async () => {
  const { call, upload } = testLab();
  const file = await upload('mine.json', JSON.stringify({ processes: { app: { steps: [] } } }));
  expect(await call('isScript', { file })).toBe(false);
});

test('importing a script saves nothing, and names the command that runs it', async () => {
  const { lab, call, folder } = testLab();
  const before = await call('listExperiments', {});
  writeFileSync(join(folder, 'mine.json'), SCRIPT);
  await expect(lab.importPaths([join(folder, 'mine.json')])).rejects.toThrow(/vmolab script/);
  expect(await call('listExperiments', {})).toEqual(before);
});

test('opening a script as an experiment saves nothing', async () => {
  const { call, upload } = testLab();
  const before = await call('listExperiments', {});
  const files = [await upload('mine.json', SCRIPT)];
  await expect(call('openExperiment', { files })).rejects.toThrow(/mine.json is a syscall script/);
  expect(await call('listExperiments', {})).toEqual(before);
});

test('a closed VMO is dropped, and another of its name is a new row', async () => {
  const { call, upload } = testLab();
  const text = JSON.stringify({ steps: [create, { do: 'handle_close', handle: 'größe' }, create] });
  const { steps } = await call('runScript', { script: { file: await upload('mine.json', text) } });
  expect(steps[1].dropped).toEqual([steps[0].changes[0].id]);
  expect(steps[2].changes[0].id).not.toBe(steps[0].changes[0].id);
});

test('a script past a limit is refused, with its place', async () => {
  const { call, upload } = testLab();
  const text = JSON.stringify({
    steps: [
      { ...create, size: 2 ** 40 },
      { ...prefetch, size: 2 ** 40 },
    ],
  });
  const file = await upload('huge.json', text);
  await expect(call('runScript', { script: { file } })).rejects.toThrow(/huge\.json:1.*limit/);
});

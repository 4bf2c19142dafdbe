import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../../store/testing/sample-runs';
import { SMALL, TRACE, writeSmall } from '../testing/experiments';
import { SHIPPED_SMALL, testLab } from '../testing/test-lab';

const sourceOf = ({ id, text }) => ({ text, base: { experiment: id } });

describe('the gallery', () => {
  it('lists the first experiment first, and broken ones too, without making a database', async () => {
    const { call, folder, databasePath } = testLab();
    writeFileSync(join(folder, 'shipped/loses-ties-wins.yaml'), `teaches: A lesson.\n${SMALL}`);
    await call('saveExperiment', { text: 'name: [', name: '../Half done' });
    expect(await call('listExperiments', {})).toMatchObject([
      { id: 'shipped:loses-ties-wins', teaches: 'A lesson.' },
      { id: 'shipped:small', question: 'Which hint survives?', outline: { trialCount: 12 } },
      { id: 'user:half-done', outline: null },
    ]);
    expect(await call('checkExperiment', { ...SHIPPED_SMALL, overrides: { seeds: 5 } })).toMatchObject({
      problems: [],
      outline: { trialCount: 20 },
    });
    expect(existsSync(databasePath)).toBe(false);
  });

  it('duplicates, saves and deletes, and never changes a shipped experiment', async () => {
    const { lab, call, folder } = testLab();
    const copy = await call('duplicateExperiment', { id: 'shipped:small' });
    expect(copy).toMatchObject({
      id: 'user:small-copy',
      text: SMALL.replace('name: Small', 'name: "Small (copy)"'),
    });
    expect((await call('duplicateExperiment', { id: 'shipped:small' })).id).toBe('user:small-copy-2');
    expect(readFileSync(join(folder, 'data/experiments/traces/app.csv'), 'utf8')).toBe(TRACE);

    const text = SMALL.replace('seeds: 3', 'seeds: 4');
    await call('saveExperiment', { id: copy.id, text });
    expect((await lab.locate('small-copy')).text).toBe(text);
    expect((await call('saveExperiment', { id: 'shipped:small', text })).id).toBe('user:small');
    expect((await call('readExperiment', { id: 'shipped:small' })).text).toBe(SMALL);

    await expect(call('deleteExperiment', { id: 'shipped:small' })).rejects.toThrow(/your own/);
    await call('deleteExperiment', { id: copy.id });
    await expect(call('readExperiment', { id: copy.id })).rejects.toMatchObject({ kind: 'not-found' });
    await expect(lab.locate('smal')).rejects.toThrow(/Did you mean "small"/);
  });

  it('keeps two different inputs of one name apart', async () => {
    const { call, upload, run, trialsOf } = testLab();
    const copy = await call('duplicateExperiment', { id: 'shipped:small' });
    const files = [
      await upload('app.csv', TRACE.replace('65536', '655360')),
      await upload('mine.yaml', SMALL),
    ];
    const mine = await call('openExperiment', { files });
    expect(mine.text).toMatch(/# A comment to keep.*replay: "inputs\/\w+\/app.csv" }/s);
    const touches = async (document) =>
      (await trialsOf((await run(sourceOf(document))).id)).at(-1).metrics.pageTouches;
    expect((await touches(mine)) - (await touches(copy))).toBe((655360 - 65536) / 4096);
  });

  it("saves a run's experiment with inputs that were outside its folder", async () => {
    const { lab, call, run } = testLab();
    const elsewhere = temporaryFolder();
    writeSmall(elsewhere);
    const text = SMALL.replace('traces/', '../traces/');
    const { id } = await run(await lab.locate(writeSmall(join(elsewhere, 'nested'), text)));
    const saved = await call('saveExperiment', { text, base: { run: id } });
    expect((await call('checkExperiment', sourceOf(saved))).problems).toEqual([]);
  });

  it('edits a file chosen natively where it is, and notices a changed input', async () => {
    const { lab, call } = testLab();
    const folder = temporaryFolder();
    const path = writeSmall(folder);
    const opened = await call('openExperiment', { files: [lab.files.grant(path).id] });
    expect(JSON.stringify(opened)).not.toContain(folder);
    await call('saveExperiment', { id: opened.id, text: `${SMALL}# more\n` });
    expect(readFileSync(path, 'utf8')).toBe(`${SMALL}# more\n`);
    expect((await call('checkExperiment', sourceOf(opened))).problems).toEqual([]);
    writeFileSync(join(folder, 'traces/app.csv'), TRACE.replace('4096', 'many'));
    expect((await call('checkExperiment', sourceOf(opened))).problems).toMatchObject([
      { file: 'traces/app.csv', line: 4 },
    ]);
  });
});

describe('a window', () => {
  it('cannot reach a file outside the experiment folders, nor learn whether it exists', async () => {
    const { call, run, folder } = testLab();
    const outside = join(folder, 'outside.csv');
    writeFileSync(outside, TRACE);
    mkdirSync(join(folder, 'data/experiments'), { recursive: true });
    // On Windows only an administrator may link to a file, but anyone may to a folder, as a junction.
    if (process.platform !== 'win32') symlinkSync(outside, join(folder, 'data/experiments/link.csv'));
    writeSmall(join(folder, 'private'));
    symlinkSync(join(folder, 'private/traces'), join(folder, 'data/experiments/linked'), 'junction');
    const links = ['link.csv', 'linked/app.csv'];
    const { id } = await run();
    for (const base of [undefined, SHIPPED_SMALL.base, { run: id }]) {
      for (const path of [outside, '../outside.csv', '../../outside.csv', ...links, '../absent.csv']) {
        const source = { text: SMALL.replace('traces/app.csv', path), base };
        const refusal = [{ message: `cannot find the file "${path}"` }];
        expect((await call('checkExperiment', source)).problems).toMatchObject(refusal);
        await expect(call('startRun', source)).rejects.toMatchObject({ problems: refusal });
        expect(
          (await call('checkExperiment', sourceOf(await call('saveExperiment', source)))).problems,
        ).toMatchObject(refusal);
      }
    }
  });

  it('cannot pass a path, or an upload, for a granted file', async () => {
    const { lab, call, upload, folder } = testLab();
    const path = writeSmall(join(folder, 'private'));
    const uploaded = await upload('../../small.yaml', SMALL);
    for (const id of ['user:../../private/small', `file:${path}`, `file:${uploaded}`, path]) {
      await expect(call('readExperiment', { id })).rejects.toMatchObject({ kind: 'not-found' });
    }
    await expect(call('importFiles', { files: [path] })).rejects.toMatchObject({ kind: 'not-found' });
    await expect(lab.files.download(lab.files.grant(path).id)).rejects.toMatchObject({ kind: 'not-found' });
  });

  it.each([
    ['constructor', {}, 'not-found'],
    ['locate', {}, 'not-found'],
    [7, {}, 'not-found'],
    ['getRun', { id: 7 }, 'input'],
    ['getRun', { id: 'absent' }, 'not-found'],
    ['listRuns', { sort: 'name; DROP TABLE runs' }, 'input'],
    ['listRuns', { path: '/' }, 'input'],
  ])('is answered with an error for %s %j', async (method, payload, kind) => {
    expect(await testLab().lab.dispatch(method, payload)).toMatchObject({ ok: false, error: { kind } });
  });
});

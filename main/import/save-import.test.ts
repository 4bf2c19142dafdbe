import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { saveImport } from './save-import';
import { fileOf } from './testing/files';

const IMPORTED = { text: 'format: 1\n', inputs: [fileOf('rows', 't.csv')] };
let folder;
const at = (name) => join(folder, name);

beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'vmolab-import-'))));
afterEach(() => rmSync(folder, { recursive: true }));

it('writes the inputs beside the experiment, once', async () => {
  expect(await saveImport(IMPORTED, at('new/e.yaml'))).toEqual([at('new/t.csv'), at('new/e.yaml')]);
  expect(readFileSync(at('new/t.csv'), 'utf8')).toBe('rows');
  expect(await saveImport(IMPORTED, at('new/e.yaml'))).toEqual([]);
});

it.each(['e.yaml', 't.csv'])('writes nothing when %s has other content, until told to', async (name) => {
  writeFileSync(at(name), 'mine');
  await expect(saveImport(IMPORTED, at('e.yaml'))).rejects.toThrow('exists, with other content');
  expect(readdirSync(folder)).toEqual([name]);
  expect(readFileSync(at(name), 'utf8')).toBe('mine');
  await saveImport(IMPORTED, at('e.yaml'), { overwrite: true });
  expect(readFileSync(at(name), 'utf8')).not.toBe('mine');
});

it('never replaces an input with the experiment', async () => {
  await expect(saveImport(IMPORTED, at('t.csv'), { overwrite: true })).rejects.toThrow(
    'the file that it reads',
  );
});

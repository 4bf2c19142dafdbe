import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { writeFilesAtomically } from './write-files';

let folder: string;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'vmolab-report-'))));
afterEach(() => rmSync(folder, { recursive: true }));

const contents = () =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

it('writes text, bytes and pieces, replacing what was there', async () => {
  writeFileSync(join(folder, 'a.md'), 'old');
  await writeFilesAtomically(folder, [
    { name: 'a.md', content: 'new' },
    { name: 'b.png', content: new Uint8Array([65]) },
    { name: 'c.csv', content: ['x', 'y'].values() },
  ]);
  expect(contents()).toEqual({ 'a.md': 'new', 'b.png': 'A', 'c.csv': 'xy' });
});

it('leaves the folder as it was when a later file fails half-way', async () => {
  function* breaking() {
    yield 'part';
    throw new Error('lost the database');
  }
  writeFileSync(join(folder, 'a.md'), 'old');
  const files = [
    { name: 'a.md', content: 'new' },
    { name: 'b.png', content: 'image' },
    { name: 'c.csv', content: breaking() },
  ];
  await expect(writeFilesAtomically(folder, files)).rejects.toThrow('lost the database');
  expect(contents()).toEqual({ 'a.md': 'old' });
});

it('writes nothing when an image would replace a folder, or the folder is missing', async () => {
  mkdirSync(join(folder, 'b.png'));
  const files = ['a.md', 'b.png'].map((name) => ({ name, content: 'text' }));
  await expect(writeFilesAtomically(folder, files)).rejects.toThrow('b.png: it is a folder');
  await expect(writeFilesAtomically(join(folder, 'missing'), files)).rejects.toThrow(
    'its folder does not exist',
  );
  expect(readdirSync(folder)).toEqual(['b.png']);
});

it.skipIf(process.platform === 'win32')(
  'writes through symbolic links, and keeps a private file private',
  async () => {
    writeFileSync(join(folder, 'real.csv'), 'old', { mode: 0o600 });
    symlinkSync('real.csv', join(folder, 'link.csv'));
    symlinkSync('later.csv', join(folder, 'dangling.csv'));
    await writeFilesAtomically(
      folder,
      ['link.csv', 'dangling.csv'].map((name) => ({ name, content: name })),
    );
    expect(contents()).toMatchObject({ 'real.csv': 'link.csv', 'later.csv': 'dangling.csv' });
    expect(readlinkSync(join(folder, 'link.csv'))).toBe('real.csv');
    expect(statSync(join(folder, 'real.csv')).mode & 0o777).toBe(0o600);
  },
);

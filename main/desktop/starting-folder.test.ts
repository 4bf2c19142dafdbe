import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { startingFolder } from './starting-folder';

const DOCUMENTS = import.meta.dirname;
const [ROOT, HOME, WORKING] = ['/', '/home', '/working'].map((path) => resolve(path));
const appWith = (isPackaged, documents = () => DOCUMENTS) => ({
  isPackaged,
  getPath: (name) => (name === 'home' ? HOME : documents()),
});

it('is the working folder of `vmolab`, or of Electron started on a checkout', () => {
  expect(startingFolder(appWith(true), WORKING, true)).toBe(WORKING);
  expect(startingFolder(appWith(false), WORKING, false)).toBe(WORKING);
});

it('is Documents when the desktop started the app, and in place of the root', () => {
  expect(startingFolder(appWith(true), WORKING, false)).toBe(DOCUMENTS);
  expect(startingFolder(appWith(true), ROOT, false)).toBe(DOCUMENTS);
  expect(startingFolder(appWith(false), ROOT, true)).toBe(DOCUMENTS);
});

it('is the home folder where there is no Documents', () => {
  const missing = () => join(DOCUMENTS, 'missing');
  const unnamed = () => {
    throw new Error('Failed to get the path');
  };
  for (const documents of [missing, unnamed])
    expect(startingFolder(appWith(true, documents), ROOT, false)).toBe(HOME);
});

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { useFolder } from '../cli/testing/folder';
import { readWindowState, writeWindowState } from './window-state';

const folder = useFolder();
const left = { x: 0, y: 0, width: 1920, height: 1080 };
const right = { ...left, x: 1920 };

it('puts the window back, unless its screen has gone', () => {
  const path = join(folder, 'state.json');
  const state = { bounds: { x: 2000, y: 40, width: 1000, height: 700 }, maximized: true };
  writeWindowState(path, state);
  expect(readWindowState(path, [left, right])).toEqual(state);
  expect(readWindowState(path, [left])).toEqual({ bounds: { width: 1000, height: 700 }, maximized: true });
});

it('starts afresh from a damaged file', () => {
  const path = join(folder, 'state.json');
  writeFileSync(path, '{"bounds":');
  expect(readWindowState(path, [left])).toEqual({ bounds: { width: 1280, height: 860 }, maximized: false });
});

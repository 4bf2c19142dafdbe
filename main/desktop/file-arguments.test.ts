import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { fileArguments } from './file-arguments';

it.each([
  ['a checkout', ['electron', '--no-sandbox', '.', 'a b.json', '../c.yaml'], '.'],
  ['a packaged app', ['vmolab', 'a b.json', '--disable-gpu', '../c.yaml'], '/opt/vmolab/resources/app'],
])('finds the files that are given to %s', (_, argv, appFolder) => {
  expect(fileArguments(argv, appFolder)).toEqual([resolve('a b.json'), resolve('../c.yaml')]);
});

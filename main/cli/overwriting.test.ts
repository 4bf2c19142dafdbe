/** No command writes over an experiment, its inputs or the database. */
import { linkSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { useFolder } from './testing/folder';
import { vmolab, vmolabJson } from './testing/vmolab';

const folder = useFolder();
const write = (name, content) => writeFileSync(join(folder, name), content);
const read = (name) => readFileSync(join(folder, name), 'utf8');
const trace = (offset) => `time_us,process,vmo,kind,offset,length,op\n0,app,lib,file,${offset},4096,read\n`;
const experiment = (path) =>
  JSON.stringify({
    format: 1,
    name: 'Replay',
    duration: '1s',
    seeds: 1,
    system: { memory: '1GiB' },
    processes: { app: { steps: [{ replay: path }] } },
  });

beforeAll(async () => {
  mkdirSync(join(folder, 'data'));
  write('data/ran.csv', trace(0));
  write('ran.json', experiment('data/ran.csv'));
  write('data/fresh.csv', trace(4096));
  write('fresh.json', experiment('data/fresh.csv'));
  write('unrun.csv', trace(8192));
  write('unrun.yaml', experiment('unrun.csv'));
  await vmolabJson(folder, 'run', 'ran.json');
  linkSync(join(folder, 'lab.db'), join(folder, 'alias.json'));
});

it.each([
  ['export latest --output data/ran.csv', 'an input of a saved run'],
  ['export latest --output unrun.csv', 'an input of the experiment'],
  ['export latest --output fresh.json', 'an experiment'],
  ['export latest --output alias.json', 'the database'],
  ['run fresh.json --output fresh.json', 'an experiment'],
  ['run fresh.json --output data/fresh.csv', 'an input of the experiment'],
  ['import unrun.csv --force --output lab.db', 'the database'],
  ['import unrun.csv --force --output unrun.csv', 'the file being imported'],
])('refuses %s', async (command, reason) => {
  const target = command.split(' ').at(-1);
  const before = read(target);
  const { status, stderr } = await vmolab(folder, command.split(' '));
  expect([status, stderr]).toEqual([2, expect.stringContaining(`it is ${reason}`)]);
  expect(read(target)).toBe(before);
});

it.each(['again.csv', 'again.json', 'again.md'])('replaces an earlier export, %s', async (name) => {
  for (let time = 0; time < 2; time++)
    expect((await vmolab(folder, ['export', 'latest', '--output', name])).status).toBe(0);
});

import { appendFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { SMALL, TRACE } from '../testing/experiments';
import { testLab } from '../testing/test-lab';

const DISK = 'time_us,op,size,lbn\n0,R,4096,8\n1,R,4096,16\n';

function importing() {
  const { call, upload, folder } = testLab();
  const own = join(folder, 'data/experiments');
  return {
    own,
    names: () => readdirSync(own).filter((name) => name.endsWith('.yaml')),
    send: async (name: string, text: string, request = {}) =>
      call('importFiles', { files: [await upload(name, text)], ...request }),
  };
}

it('replaces the last try at an import, unless that was edited or is no import', async () => {
  const { send, names, own } = importing();
  const first = (await send('app.csv', TRACE)).experiment;
  const options = { commandLine: 'kernel.oom.warning-mb=222' };
  const second = (await send('app.csv', TRACE, { options, replaces: first.id })).experiment;
  expect([second.id, second.text]).toEqual([first.id, expect.stringContaining('222')]);
  await expect(send('app.csv', '', { replaces: first.id })).rejects.toThrow('empty');

  const renamed = (await send('other.csv', TRACE, { replaces: first.id })).experiment;
  expect(names()).toEqual(['other.yaml']);
  appendFileSync(join(own, 'other.yaml'), '# mine\n');
  await send('other.csv', TRACE, { replaces: renamed.id });
  await send('third.csv', TRACE, { replaces: 'shipped:loses-ties-wins' });
  expect(names()).toEqual(['other-2.yaml', 'other.yaml', 'third.yaml']);
});

it.each([
  [DISK, {}],
  [DISK, { columns: 'place=lbn' }],
  [DISK, { columns: 'offset=lbn' }],
  [DISK, { timeUnit: 'weeks', columns: 'offset=lbn', offsetUnit: '512' }],
  ['a,b\n1,2\n3,4\n', {}],
  ['0052c1a0 R\n0052c1a8 W\n', {}],
  ['offset,op\n0,poke\n', { columns: 'offset=offset' }],
  ['offset,op\n1f000,R\n', { columns: 'offset=offset' }],
  ['time_us;offset\n1,234;0\n', { columns: 'offset=offset' }],
  [TRACE, { commandLine: 'kernel.oom.critical-mb=900' }],
  [TRACE, { encoding: 'runes' }],
])('words an error for a form without flags, and for a command with them (%#)', async (text, options) => {
  const { message, problems } = await importing()
    .send('a.csv', text, { options })
    .catch((error) => error);
  expect(message).toMatch(/--[a-z]/);
  for (const { inForm, ...problem } of problems)
    expect(JSON.stringify({ ...problem, ...inForm })).not.toMatch(/--[a-z]/);
});

it('offers the options that its advice names, and they work', async () => {
  const { send } = importing();
  const [{ suggestion, inForm }] = (await send('a.csv', DISK).catch((error) => error)).problems;
  expect(suggestion).toMatch(/ --columns offset=lbn,length=size --offset-unit 512$/);
  expect((await send('a.csv', DISK, { options: inForm.fills[0].values })).kind).toBe('experiment');
});

it('takes an experiment that is imported again for the same one', async () => {
  const { send, names } = importing();
  const text = SMALL.replace(/.*replay.*\n/g, '');
  const { experiment } = await send('mine.yaml', text);
  await send('mine.yaml', text, { replaces: experiment.id });
  expect(names()).toHaveLength(1);
});

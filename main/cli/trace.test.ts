/** `export --trace`, by the built command. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { SMALL } from './testing/experiments';
import { useFolder } from './testing/folder';
import { vmolab, vmolabJson } from './testing/vmolab';

const folder = useFolder();

beforeAll(async () => {
  writeFileSync(join(folder, 'small.yaml'), SMALL);
  await vmolabJson(folder, 'run', 'small.yaml');
});

async function trace(...flags) {
  const answer = await vmolabJson(folder, 'export', 'latest', '--trace', '-o', 'trace.json', ...flags);
  const { traceEvents } = JSON.parse(readFileSync(join(folder, 'trace.json'), 'utf8'));
  const named = (wanted) => traceEvents.filter(({ name }) => name === wanted);
  const processes = named('process_name').map(({ args }) => args.name);
  return { ...answer, processes, ranOut: named('OOM').map(({ pid }) => processes[pid - 1]) };
}

it('writes the variants of the first seed that ran out', async () => {
  expect(await trace()).toMatchObject({
    seed: 1,
    point: { growth: '40MiB/s' },
    processes: ['PREFETCH', 'ALWAYS_NEED'],
    ranOut: ['ALWAYS_NEED'],
    notes: [],
  });
});

it('narrows to a seed, a variant and a point', async () => {
  expect(await trace('--seed', '2', '--variant', 'always_need', '--point', 'growth=1MiB/s')).toMatchObject({
    seed: 2,
    processes: ['ALWAYS_NEED'],
    ranOut: [],
  });
});

it.each([
  ['--trace -o no.json --seed 9', /--seed 9 is not among 1 to 2/],
  ['--trace -o no.json --variant PREFECH', /Did you mean "PREFETCH"/],
  ['--trace -o no.json --point growth=2MiB/s', /no sweep point has growth=2MiB\/s/],
  ['--trace -o no.json --series', /--series: it does not go with --trace/],
  ['--trace -o no.html', /--trace: it needs an output that ends in \.json/],
  ['latest --trace -o no.json', /a trace is of one run/],
  ['--seed 0 -o no.json', /--seed: it needs --trace/],
])('refuses `export latest %s`', async (flags, message) => {
  const { status, stderr } = await vmolab(folder, ['export', 'latest', ...flags.split(' ')]);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(message) });
  expect(existsSync(join(folder, 'no.json'))).toBe(false);
});

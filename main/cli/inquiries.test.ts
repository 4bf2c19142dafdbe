/** `robustness` and `advise` as a user meets them: the terminal, the JSON and the reports. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { SMALL } from './testing/experiments';
import { useFolder } from './testing/folder';
import { vmolab, vmolabJson } from './testing/vmolab';

const folder = useFolder();
const read = (name) => readFileSync(join(folder, name), 'utf8');
let robustness, advice;

beforeAll(async () => {
  // With nothing left to chance, each change takes one seed.
  const exact = SMALL.replace('{ uniform: [120s, 135s] }', '125s').replace('5min', '140s');
  writeFileSync(join(folder, 'small.yaml'), exact);
  await vmolabJson(folder, 'run', 'small.yaml', '--name', 'plain');
  ({ robustness } = await vmolabJson(folder, 'robustness', 'small.yaml', '--name', 'checks'));
  ({ advice } = await vmolabJson(
    folder,
    'advise',
    'small.yaml',
    '--name',
    'cures',
    '-o',
    'cures.md',
    '--full',
  ));
}, 300_000);

it('prints a command that repeats the first check', async () => {
  const { stdout } = await vmolab(folder, ['show', 'checks', '--full']);
  const holding = robustness.checks.filter(({ outcome }) => outcome === 'holds');
  expect(stdout).toContain(`holds with ${holding.length} other changes`);
  const words = /^vmolab (run .*)$/m.exec(stdout)[1].replaceAll("'", '').split(' ');
  const [first, second] = (await vmolabJson(folder, ...words)).summaries;
  expect(second.oom.probability - first.oom.probability).toBe(robustness.checks[0].difference);
});

it.for(['checks', 'cures'])('prints %s in a small terminal, answer included', async (name) => {
  const lines = (await vmolab(folder, ['show', name])).stdout.trimEnd().split('\n');
  expect(lines.length).toBeLessThanOrEqual(26);
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(100);
  expect(lines.join(' ')).toContain((name === 'checks' ? robustness : advice).verdicts[0].text);
});

it.for(['checks', 'cures'])('repeats --db in each command that %s prints', async (name) => {
  const { stdout } = await vmolab(folder, ['show', name, '--db', 'lab.db', '--full']);
  const commands = stdout.match(/^vmolab .*$/gm);
  expect(commands).toHaveLength(name === 'checks' ? 1 : 2);
  for (const command of commands) expect(command).toMatch(/ --db lab\.db( > remedy\.yaml)?$/);
});

it('prints a remedy that runs, and reports every remedy', async () => {
  expect(advice.variant).toBe('ALWAYS_NEED');
  writeFileSync(
    join(folder, 'remedy.yaml'),
    (await vmolab(folder, ['show', 'cures', '--remedy', '1'])).stdout,
  );
  const { summaries } = await vmolabJson(folder, 'run', 'remedy.yaml');
  expect(summaries).toMatchObject([{ variant: 'ALWAYS_NEED', oom: { count: 0 } }]);
  for (const { label } of advice.remedies) expect(read('cures.md').replaceAll('\\', '')).toContain(label);
});

it("puts both answers on the first page of the run's own report", async () => {
  await vmolab(folder, ['export', 'plain', '--output', 'plain.md']);
  const [opening, rest] = read('plain.md').replaceAll('\\', '').split('## Does the answer hold?');
  expect(rest).toContain('## What should change?');
  expect(opening).toContain(robustness.verdicts[0].text);
  expect(opening).toContain(advice.remedies[0].label);
});

it('refuses to gate on them', async () => {
  const { status, stderr } = await vmolab(folder, ['compare', 'plain', 'checks', '--fail-if-worse', 'oom']);
  expect(status).toBe(2);
  expect(stderr).toContain('robustness');
});

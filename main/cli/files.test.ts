/** The built command, on users' files and mistakes. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { SMALL } from './testing/experiments';
import { useFolder } from './testing/folder';
import { vmolab, vmolabJson } from './testing/vmolab';

const folder = useFolder();
const cli = (...args) => vmolab(folder, args);
const json = (...args) => vmolabJson(folder, ...args);
const write = (name, content) => writeFileSync(join(folder, name), content);

write('small.yaml', SMALL);
write('typo.yaml', SMALL.replace('wired:', 'wird:'));

it.each([
  ['exprt', /no command "exprt". Did you mean "export"\?/],
  ['exprt small.yaml', /Did you mean "export"/],
  ['small.yaml missing.json', /missing\.json: There is no such file/],
  ['run', /missing required argument/],
  ['run small.yaml extra', /too many arguments/],
  ['run small.yaml --sedes 3', /Did you mean --seeds/],
  ['run small.yaml --jobs 0', /--jobs.*whole number/],
  ['run small.yaml --set grwth=1MiB/s', /Did you mean "growth"/],
  ['run small.yaml --output report.docx', /--output: the name must end in/],
  ['run typo.yaml', /typo\.yaml:12:\d+: system\.wird: .*Did you mean "wired"/],
  ['run starnix-app-launch', /Did you mean "starnix-app-launches"/],
  ['find small.yaml', /--vary/],
  ['show nothing', /no saved run "nothing"/],
  ['import missing.csv', /missing\.csv/],
  ['script small.yaml', /small\.yaml/],
])('refuses `vmolab %s` with status 2 and no stack trace', async (line, message) => {
  const { status, stdout, stderr } = await cli(...line.split(' '));
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

it('has saved nothing for those', async () => expect(await json('runs')).toEqual([]));

it('fails with status 1 on a damaged database', async () => {
  write('damaged.db', 'not a database, though long enough to have its header');
  const { status, stderr } = await cli('--db', 'damaged.db', 'runs');
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error: .*damaged\.db.*\n$/);
});

it('lists its commands', async () => {
  expect(await cli('--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('compare <RUN...>'),
    stderr: '',
  });
});

it('checks an experiment', async () => {
  expect((await cli('check', 'small.yaml', '--seeds', '5')).stdout).toContain('which make 20 trials');
  const { status, stdout } = await cli('check', 'typo.yaml', '--json');
  expect(status).toBe(2);
  expect(JSON.parse(stdout)).toMatchObject({ valid: false, problems: [{ line: 12, key: 'system.wird' }] });
});

it('lists the shipped experiments, prints one, and prints the schema', async () => {
  expect((await json('experiments'))[0].id).toBe('shipped:loses-ties-wins');
  write('copy.yaml', (await cli('experiments', 'burst-after-cold-hints')).stdout);
  expect((await json('check', 'copy.yaml')).valid).toBe(true);
  expect((await json('schema')).properties).toHaveProperty('variants');
});

it("imports a trace with the importer's options into an experiment that runs", async () => {
  write('blocks.csv', 'when,block,bytes\n0,0,4096\n1,8,8192\n');
  const options = [
    '--columns',
    'time=when,offset=block,length=bytes',
    '--time-unit',
    's',
    '--offset-unit',
    '512',
  ];
  expect((await cli('import', 'blocks.csv', '-o', 'blocks.yaml', ...options)).stdout).toContain(
    'vmolab run blocks.yaml',
  );
  const { trials } = await json('run', 'blocks.yaml', '--seeds', '1');
  expect(trials[0].metrics.pagerBytes).toBeGreaterThanOrEqual(3 * 4096);
});

it('executes a script, with status 1 for an expectation that fails', async () => {
  const script = (pages) =>
    JSON.stringify({
      steps: [
        { do: 'pager_create_vmo', as: 'file', size: 8192 },
        { do: 'vmo_op_range', vmo: 'file', op: 'PREFETCH', offset: 0, size: 4096 },
        { do: 'inspect', vmo: 'file', expect: { pages } },
      ],
    });
  write('holds.json', Buffer.from(`\ufeff${script('R.')}`, 'utf16le'));
  write('fails.json', script('RR'));
  expect(await json('script', 'holds.json')).toMatchObject({
    passed: true,
    steps: [{}, {}, { pages: 'R.' }],
  });
  expect(await cli('script', 'fails.json')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('PREFETCH'),
  });
});

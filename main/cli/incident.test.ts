/** A device's files as a user meets them: imported, run, questioned, and passed on without the files. */
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { DEVICES } from '../import/incident/testing/devices';
import { filesOfDevice } from '../import/incident/testing/made-up-device';
import { useFolder } from './testing/folder';
import { vmolab, vmolabJson } from './testing/vmolab';

const folder = useFolder();
const at = (name) => join(folder, name);
let run, atLimit, pastLimit, advice, robustness, handWritten;

beforeAll(async () => {
  const { counters, log } = filesOfDevice(DEVICES.burst);
  mkdirSync(at('files'));
  writeFileSync(at('files/stats.csv'), counters);
  writeFileSync(at('files/log.txt'), log);
  await vmolabJson(folder, 'import', 'files/stats.csv', 'files/log.txt', '-o', 'files/replay.yaml');
  // Left to itself, an inquiry would take the middle of the points that run out.
  const text = readFileSync(at('files/replay.yaml'), 'utf8').replace(/hinted: \[.*/, 'hinted: [70%, 100%]');
  writeFileSync(at('files/replay.yaml'), text);
  writeFileSync(
    at('files/own.yaml'),
    `${DEVICES.burst}observed: [stats.csv, log.txt]\nseeds: 1\nsweep: { memory: [2GiB, 3GiB] }`,
  );

  run = await vmolabJson(folder, 'run', 'files/replay.yaml', '--name', 'replay');
  const growing = (bytes) =>
    vmolabJson(folder, 'run', 'files/replay.yaml', '--set', 'hinted=70%', '--set', `further=${bytes}`);
  atLimit = await growing(run.agreement[1].further.limitBytes);
  pastLimit = await growing(run.agreement[1].further.limitBytes + 2 ** 20);
  handWritten = await vmolabJson(folder, 'run', 'files/own.yaml');
  ({ advice } = await vmolabJson(folder, 'advise', 'files/replay.yaml'));
  ({ robustness } = await vmolabJson(folder, 'robustness', 'files/replay.yaml'));
  rmSync(at('files'), { recursive: true });
}, 300_000);

it('names the best fit, and says that PREFETCH would have survived', async () => {
  expect(run.agreement.slice(0, 2)).toMatchObject([
    {
      variant: 'ALWAYS_NEED',
      point: { hinted: '70%' },
      freeErrorBytes: expect.any(Number),
      oomTimeErrorMs: expect.any(Number),
    },
    { variant: 'PREFETCH', oomTimeErrorMs: null },
  ]);
  const { stdout } = await vmolab(folder, ['show', 'replay']);
  const limitMib = run.agreement[1].further.limitBytes / 2 ** 20;
  expect(stdout).toMatch(/^ALWAYS_NEED at hinted = 70% fits the device/m);
  expect(stdout.replaceAll('\n', ' ')).toContain(
    `PREFETCH survives if demand grows by no more than ${limitMib} MiB after`,
  );
});

it('finds the very growth at which PREFETCH stops surviving, whatever was assumed', () => {
  const { limitBytes } = run.agreement[1].further;
  const prefetch = ({ agreement }) => agreement.find(({ variant }) => variant === 'PREFETCH');
  expect(prefetch(atLimit)).toMatchObject({
    oomTrials: 0,
    further: { assumedBytes: limitBytes, limitBytes },
  });
  expect(prefetch(pastLimit)).toMatchObject({ oomTrials: 1, further: { limitBytes } });
});

it('finds next to no error in the very system that wrote the files', () => {
  const [same, larger] = handWritten.agreement;
  expect(Math.abs(same.oomTimeErrorMs)).toBeLessThan(1);
  expect([same.fit, larger.fit]).toEqual(['fits', 'does not fit']);
});

it('starts advice and robustness checks from the best fit', () => {
  expect(advice).toMatchObject({ variant: 'ALWAYS_NEED', point: { hinted: '70%' } });
  expect(advice.remedies[0].text).not.toContain('observed');
  expect(robustness).toMatchObject({ point: { hinted: '70%' }, original: { difference: -1 } });
});

it('keeps the observation once the files are gone, and in another database', async () => {
  expect(await vmolabJson(folder, 'verify', 'replay')).toMatchObject({ identical: true });
  await vmolabJson(folder, 'export', 'replay', '--output', 'replay.json');
  await vmolabJson(folder, '--db', 'other.db', 'import', 'replay.json');
  for (const command of ['show', 'rerun'])
    expect((await vmolabJson(folder, '--db', 'other.db', command, 'replay')).agreement).toEqual(
      run.agreement,
    );
}, 60_000);

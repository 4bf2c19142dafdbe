import { expect, it } from 'vitest';
import { InputError } from '@engine/input/input-error';
import { LIMITS } from '@engine/input/limits';
import { GIB, MIB } from '@engine/sim/units';
import { importFile, pairFiles } from '../index';
import { fileOf, imported } from '../testing/files';
import { observed, read, sample, SAMPLE_OPTIONS, snapshotMembers, zipOf } from './testing/device-files';

const zip = sample('snapshot.zip');
const members = await snapshotMembers();
const [SYSTEM, KERNEL] = ['log.system.previous_boot.txt', 'log.kernel.previous_boot.txt'];
const changed = (changes) => zipOf({ ...members, ...changes });
const INCIDENT = {
  totalBytes: GIB,
  arch: 'arm64',
  bootOptions: SAMPLE_OPTIONS,
  oomTimeMs: 253_779,
  evictedBytes: 245 * MIB,
};

it('reads the sample', async () => {
  const { seen, account } = await read(zip);
  expect(seen).toMatchObject({
    ...INCIDENT,
    highWater: { timeMs: 236_200, freeBytes: 35.5 * MIB, pagerBytes: 147 * MIB },
  });
  expect(seen.highWater.processes[0]).toEqual({ name: 'gallery.cm', bytes: Math.round(517.2 * MIB) });
  expect(account).toMatchObject({ skipped: [], assumed: [], warnings: [] });
  expect(await observed(zip, sample('log.kernel.txt'))).toEqual(seen);
});

it('reads either log of the previous boot, and either monitor', async () => {
  expect(await observed(changed({ [KERNEL]: 'DLOG -> Crashlog disabled\n' }))).toMatchObject(INCIDENT);
  const { seen, notes } = await read(changed({ [SYSTEM]: undefined }));
  expect(seen).toMatchObject({ ...INCIDENT, evictedBytes: 217 * MIB });
  expect(notes).toContain('before 201.0 s are not counted');
  for (const monitor of JSON.parse(members['inspect.json']).slice(2)) {
    for (const name of ['inspect.json', 'inspect.previous_boot.json'])
      expect(
        (await observed(changed({ 'inspect.json': undefined, [name]: JSON.stringify([monitor]) })))
          .totalBytes,
      ).toBe(GIB);
  }
});

it("takes the reboot's time from the annotations where the log stops early", async () => {
  const early = members[SYSTEM].toString().split('[00229.101]')[0];
  const { seen, notes } = await read(changed({ [SYSTEM]: early, [KERNEL]: undefined }));
  expect(seen).toMatchObject({ ranOut: true, rebootTimeMs: 257_000, evictedBytes: 94 * MIB });
  expect(seen.oomTimeMs).toBeUndefined();
  expect(notes).toContain('no log of that boot that reaches the OOM');
});

it("takes options from this boot's log where nothing else has them", async () => {
  const { seen, notes } = await read(
    changed({ [SYSTEM]: undefined, 'build.kernel-boot-options.txt': undefined }),
  );
  expect(seen.bootOptions).toMatchObject(SAMPLE_OPTIONS);
  expect(notes).toContain('another boot');
});

it('uses this boot where the previous one did not run out', async () => {
  const pressure = members[SYSTEM].toString().split('[00207.978]')[0];
  const { seen, notes } = await read(
    changed({
      'annotations.json': '{}',
      [SYSTEM]: undefined,
      [KERNEL]: undefined,
      'log.system.txt': pressure,
    }),
  );
  expect(seen).toMatchObject({ ranOut: false, evictedBytes: 28 * MIB, highWater: { timeMs: 26_200 } });
  expect(notes).toContain('the boot in which it was taken');
});

it('salvages a cut zip or refuses it with the reason, wherever the cut is', async () => {
  let salvaged = 0;
  for (let length = 4; length < zip.length; length += 97) {
    const outcome = await read(zip.subarray(0, length)).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
    else salvaged++;
    expect(outcome.notes ?? outcome.message).toContain('cut short');
    const { bootOptions } = outcome.seen ?? {};
    for (const [name, value] of Object.entries(SAMPLE_OPTIONS))
      expect(bootOptions?.[name] ?? value).toBe(value);
  }
  expect(salvaged).toBeGreaterThan(55);
  expect(await observed(zip.subarray(0, -100))).toEqual(await observed(zip));
});

it('skips a damaged member, and keeps the others', async () => {
  const damaged = Buffer.from(zip);
  damaged[zip.indexOf(KERNEL) + 200] ^= 0xff;
  const { seen, notes } = await read(damaged);
  expect(seen).toMatchObject(INCIDENT);
  expect(notes).toContain(`${KERNEL}, which cannot be unpacked`);
});

it('keeps the zip whole, whatever folders its members name', async () => {
  const moved = zipOf(
    Object.fromEntries(Object.entries(members).map(([name, content]) => [`../bug/${name}`, content])),
  );
  expect(await observed(moved)).toMatchObject(INCIDENT);
  expect((await imported(fileOf(moved, 'bug.zip'))).inputs.map(({ name }) => name)).toEqual(['bug.zip']);
});

it('refuses an archive past a limit, whole or cut, and one that is no snapshot', async () => {
  const many = zipOf(
    Object.fromEntries(Array.from({ length: LIMITS.archiveMembers + 1 }, (_, at) => [`m${at}`, ''])),
  );
  for (const archive of [many, many.subarray(0, -30)])
    await expect(read(archive)).rejects.toThrow('limit of 1,000 members');
  await expect(read(zipOf({ [SYSTEM]: 'x' }, LIMITS.archiveBytes + 1))).rejects.toThrow('limit of 256 MiB');
  await expect(read(zipOf({ 'xl/workbook.xml': '<a/>' }))).rejects.toThrow('no member of a snapshot');
  await expect(read(changed({ [`old/${SYSTEM}`]: '' }))).rejects.toThrow('twice');
});

it('imports unpacked members together, and the boot options alone', async () => {
  const files = Object.entries(members).map(([name, content]) => fileOf(content, name));
  expect(await observed(...Object.values(members))).toMatchObject(INCIDENT);
  const requests = await pairFiles(files);
  expect(requests).toHaveLength(1);
  expect((await importFile(requests[0])).inputs).toHaveLength(files.length);
  expect((await imported(fileOf(members['build.kernel-boot-options.txt']))).text).toContain(
    'critical-mb: 90',
  );
});

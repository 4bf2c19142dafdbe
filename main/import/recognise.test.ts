import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { parseExperiment } from '@engine/experiment/format';
import { fileOf, fixture, imported } from './testing/files';

const tar = Buffer.alloc(1024);
tar.write('vol.csv');
tar.write('ustar', 257);
const noise = Buffer.concat(
  Array.from({ length: 64 }, (_, at) => createHash('sha256').update(`${at}`).digest()),
);

it.each([
  ['a log of key=value fields', 'ts=0.1 pid=7 offset=0\nts=0.2 pid=7 offset=4096\n'],
  ['a log of key=value fields', 'ts=1 msg=set kernel.oom.critical-mb=90\nts=2 msg=done\n'],
  ['JSON or the like', '{\n// kernel.oom.critical-mb=90\na: 1 }'],
  ['none of them a Zircon boot option', 'console=ttyS0,115200 quiet'],
  ['sets no boot option of the model', 'kernel.serial=legacy'],
  ['retired and has no successor', 'kernel.oom.sleep-sec=2'],
  ['is not a memory capture', 'Last week we tried kernel.oom.critical-mb=90 on the board.'],
  ['a log, with no line', '[00005.102] 11874:11876> [shell] INFO: arguments include kernel.oom.enable=false'],
  [
    '2 lists of boot options',
    'kernel_cmdline("a") {\nargs = ["kernel.oom.enable"]\nif (b) {\nargs += ["kernel.oom.enable=0"]\n}\n}',
  ],
  ['no counters of free memory', '{"traceEvents":[{"args":{"duration":1}}]}'],
  ['Inspect data', '[{"moniker":"core/a","payload":{"root":{"kernel":{}}}}]'],
  ['without their times', 'timestamp,free_bytes,vmo_bytes\n1,2,3\n'],
  ['by number with --columns', '0052c1a0 R\n0052c1a8 W\n'],
  ['by number with --columns', '0x7f12a0: W 0x7ffd10\n0x7f12a4: R 0x7ffd18\n#eof\n'],
  ['by number with --columns', '  8,0    3   1  0.000000000  697  Q  W 223490 + 8 [a]\n'],
  ['a tar archive', gzipSync(tar)],
  ['perf script', 'PERFILE2\x68\0\0\0\0'],
  ['Convert it with trace2json', '\x10\x00\x04\x46\x78\x54\x16\x00'],
  ['binary data of a kind', noise],
  ['binary data of a kind', Buffer.concat([noise, Buffer.alloc(8)])],
  ['binary data of a kind', Buffer.alloc(4096)],
  ['no demand to replay', fixture('console-eviction.txt')],
])('refuses a file, saying "%s" (%#)', async (message, content) => {
  await expect(imported(fileOf(content))).rejects.toThrow(message);
});

it('imports a command line as the kernel reads it, with warnings', async () => {
  const { text, account } = await imported(
    fileOf('kernel.oom.evict-at-warning=no\nkernel.oom.warning-mb=0400'),
  );
  expect(account.warnings).toMatchObject([{ line: 1 }, { line: 2 }]);
  expect(parseExperiment(text, 'a.yaml').cells[0].scenario.system.bootOptions).toMatchObject({
    'kernel.oom.evict-at-warning': true,
    'kernel.oom.warning-mb': 256,
  });
});

it("reads a retired option in an experiment's map", async () => {
  const { text } = await imported(fileOf('kernel.oom.warning-mb=222'));
  const older = text.replace('kernel.oom.warning-mb: 222', 'kernel.page-scanner.min-aging-interval: 3');
  const { bootOptions } = parseExperiment(older, 'a.yaml').cells[0].scenario.system;
  expect(bootOptions['kernel.page-scanner.min-aging-interval-ms']).toBe(3000);
});

it('does not let a memory limit flatten the sweep of RAM', async () => {
  const { text, account } = await imported(fileOf('kernel.memory-limit-mb=512'));
  const { cells } = parseExperiment(text, 'a.yaml');
  expect(cells[0].scenario.system.bootOptions['kernel.memory-limit-mb']).toBe(0);
  expect(account.skipped).toContainEqual(expect.stringContaining('set "memory" to 512MiB'));
});

import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkAgainstInputs, parseExperiment } from '@engine/experiment/format';
import { InputError } from '@engine/input/input-error';
import { importFile } from './index';
import { fileOf, fixture, inputsOf, merkleRoot, objectId, profileOf } from './testing/files';

const TOKENS = [
  '',
  '"',
  ',',
  ';',
  '\n',
  '\r',
  '\0',
  '-',
  '.',
  '0',
  '99999',
  '0x',
  '1e999',
  'null',
  '[',
  ']',
  '{',
  '}',
  '$',
  '*',
  '=',
  'é',
  '__proto__',
];
const edits = fc.array(
  fc.record({
    at: fc.noBias(fc.nat()),
    removed: fc.constantFrom(0, 0, 1, 1, 2, 8, 40),
    added: fc.oneof(
      fc.constantFrom(...TOKENS).map((token) => Buffer.from(token)),
      fc.uint8Array({ maxLength: 2 }),
    ),
  }),
  { minLength: 1, maxLength: 3 },
);

const mutate = (content, list) =>
  list.reduce((bytes, { at, removed, added }) => {
    const start = at % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, start), added, bytes.subarray(start + removed)]);
  }, Buffer.from(content));

const [LOG, MAPS, DISK] = [
  fixture('app.lackey.txt'),
  fixture('app.maps.txt'),
  'time,op,size,lbn\n7,28,1024,7\n8,2a,512,16\n',
];
const asFile = (bytes) => ({ file: fileOf(bytes) });

it.each([
  ['capture', fixture('capture.json'), asFile],
  ['snapshot', fixture('snapshot.json'), asFile],
  ['CSV', fixture('trace.csv'), asFile],
  ['UTF-16 CSV', Buffer.from(`\ufeff${fixture('trace.csv')}`, 'utf16le'), asFile],
  ['gzip', gzipSync(fixture('trace.csv')), asFile],
  [
    'mapped CSV',
    DISK,
    (bytes) => ({ file: fileOf(bytes), options: { columns: 'offset=lbn,length=3', timeUnit: 's' } }),
  ],
  [
    'column mapping',
    'offset=lbn,length=3',
    (bytes) => ({ file: fileOf(DISK), options: { columns: String(bytes), timeUnit: 's' } }),
  ],
  ['Lackey log', LOG, (bytes) => ({ file: fileOf(bytes), maps: fileOf(MAPS) })],
  ['maps file', MAPS, (bytes) => ({ file: fileOf(LOG), maps: fileOf(bytes) })],
  [
    'blob profile',
    profileOf([
      [merkleRoot(1), 0],
      [merkleRoot(2), 8192],
    ]).subarray(0, 120),
    asFile,
  ],
  [
    'file profile',
    profileOf([
      [objectId(1), 0],
      [objectId(2), 8192],
    ]).subarray(0, 48),
    asFile,
  ],
  ['page-cache trace', fixture('ftrace.txt'), asFile],
  ['kernel log', fixture('console-eviction.txt'), asFile],
  ['command line', 'kernel.oom.warning-mb=200 kernel.oom.debounce-mb=2 a.b=c', asFile],
])('a mutated %s gives a valid experiment or a clear error', async (_, sample, requestFor) => {
  const property = fc.asyncProperty(edits, async (list) => {
    const outcome = await importFile(requestFor(mutate(sample, list))).catch((error) => {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).not.toMatch(/undefined|NaN|\[object/);
    });
    if (outcome?.kind !== 'imported') return;
    const experiment = parseExperiment(outcome.text, 'imported.yaml');
    checkAgainstInputs(experiment, await inputsOf(experiment, outcome), outcome.text, 'imported.yaml');
  });
  await fc.assert(property, { seed: 245, numRuns: 120 });
});

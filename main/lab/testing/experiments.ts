import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const TRACE = `time_us,process,vmo,kind,offset,length,op
0,app,libc.so,pager,0,65536,execute
10,app,heap,anonymous,0,8192,write
500,app,data.db,pager,4096,16384,read
`;

/** Twelve quick trials, some of which run out of memory. It replays `traces/app.csv`. */
export const SMALL = `# A comment to keep.
format: 1
name: Small
question: Which hint survives?
duration: 10s
seeds: 3
parameters:
  hint: prefetch
  ram: 96MiB
  reads: 100
variants:
  PREFETCH: { hint: prefetch }
  ALWAYS_NEED: { hint: always_need }
sweep:
  ram: [72MiB, 128MiB]
system:
  memory: $ram
vmos:
  libs: { kind: pager, size: 1MiB, count: 4 }
processes:
  loader:
    steps:
      - { op: $hint, vmo: libs }
      - measure: launch
        steps: [{ read: libs, pattern: uniform, count: $reads }]
  app:
    steps:
      - { replay: traces/app.csv }
  hog:
    start: { uniform: [1s, 2s] }
    vmos:
      heap: { kind: anonymous, size: { uniform: [24MiB, 32MiB] } }
    steps:
      - { write: heap, rate: 20MiB/s }
`;

/** A value of `reads` at which a trial of `SMALL` lasts long enough to be interrupted. */
export const SLOW_READS = 200_000;

/** No trial of it ends within a test. */
export const ENDLESS = `format: 1
name: Endless
duration: 20h
seeds: 4
system: { memory: 1GiB }
vmos:
  file: { kind: pager, size: 1MiB }
processes:
  reader:
    steps:
      - repeat: forever
        steps: [{ read: file, pattern: uniform, count: 1000000 }]
`;

/** Writes `small.yaml` and its trace into the folder, and answers with the experiment's path. */
export function writeSmall(folder: string, text = SMALL): string {
  mkdirSync(join(folder, 'traces'), { recursive: true });
  writeFileSync(join(folder, 'traces/app.csv'), TRACE);
  writeFileSync(join(folder, 'small.yaml'), text);
  return join(folder, 'small.yaml');
}

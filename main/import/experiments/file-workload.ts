/** The workload for a system whose accesses are unknown: hint its files, keep some warm, come back to the rest. */
import { formatBytes } from '@engine/analysis/format';
import { MIB, PAGE_BYTES } from '@engine/sim/units';
import type { Account } from '../account';
import { scalar, type Workload } from './experiment-text';

export const DEFAULT_WARM_PERCENT = 10;
const WARM_PERIOD_S = 5;
/** Passes over the files in a trial: the hint, the return, and the warm part every few seconds. */
export const filePasses = (warmPercent: number): number => 2 + (60 * warmPercent) / 100;

export function fileProcesses(names: string[], warmPercent: number): Workload['processes'] {
  const each = (indent: number, step: (name: string) => string): string[] =>
    names.map((name) => `${' '.repeat(indent)}- { ${step(scalar(name))} }`);
  return (returnS) => [
    '# Hints the files, then keeps the start of each in use.',
    'working-set:',
    '  steps:',
    ...each(4, (name) => `op: $hint, vmo: ${name}`),
    '    - repeat: forever',
    '      steps:',
    ...each(8, (name) => `read: ${name}, length: ${warmPercent}%`),
    `        - { sleep: ${WARM_PERIOD_S}s }`,
    '# Reads the files again after the burst, which shows what eviction cost.',
    'return:',
    `  start: ${returnS}s`,
    '  steps:',
    '    - measure: read again',
    '      steps:',
    ...each(8, (name) => `read: ${name}`),
  ];
}

const LIBRARY_MIB = 8;
const LIBRARY_COUNT = 32;
const WIRED_MIB = 100;

/** Made-up files, for a system that brings none. */
export const LIBRARIES = {
  name: 'libraries',
  bytes: LIBRARY_COUNT * LIBRARY_MIB * MIB,
  yaml: `libraries: { kind: pager, size: ${LIBRARY_MIB}MiB, count: ${LIBRARY_COUNT} }`,
};

/** Made-up memory of the kernel and everything else, where no capture gives it. */
export const WIRED = {
  bytes: WIRED_MIB * MIB,
  yaml: `wired: ${WIRED_MIB}MiB # The kernel and the rest of the system.`,
};

/** For boot options alone, which say nothing of what runs. */
export function exampleWorkload(account: Account): Workload {
  account.assumed.push(
    `Boot options give no workload, so an example stands in: ${formatBytes(WIRED.bytes)} wired, and ${formatBytes(LIBRARIES.bytes)} of hinted libraries with ${DEFAULT_WARM_PERCENT}% in use.`,
  );
  return {
    question:
      'With these boot options, does ALWAYS_NEED make a burst more likely to end in OOM than PREFETCH?',
    demand: {
      wiredBytes: WIRED.bytes,
      anonymousBytes: 0,
      fileBytes: LIBRARIES.bytes,
      pageVisits: (LIBRARIES.bytes / PAGE_BYTES) * filePasses(DEFAULT_WARM_PERCENT),
    },
    system: [WIRED.yaml],
    vmos: [LIBRARIES.yaml],
    busyS: 0,
    processes: fileProcesses([LIBRARIES.name], DEFAULT_WARM_PERCENT),
  };
}

/** Systems unlike the samples' and unlike the importer's workload: several files, mapped, and uneven growth. */

interface Device {
  system: string;
  hintedMib: number;
  coldMib: number;
  /** Steps on the VMO `heap`, which start after two minutes. */
  growth: string;
}

const device = ({ system, hintedMib, coldMib, growth }: Device): string => `
format: 1
duration: 260s
system: { ${system} }
vmos:
  code: { kind: pager, size: 12MiB, count: 2 }
  hinted: { kind: pager, size: ${hintedMib}MiB }
  cold: { kind: pager, size: ${coldMib / 2}MiB, count: 2 }
processes:
  shell:
    steps:
      - { op: always_need, vmo: hinted }
      - { read: cold }
      - { repeat: forever, steps: [{ read: code }, { sleep: 700ms }] }
  app:
    vmos:
      base: { kind: anonymous, size: 40MiB }
      heap: { kind: anonymous, size: 4GiB }
    steps: [{ write: base }, { sleep: 120s }, ${growth}]
`;

const SMALL = `memory: 512MiB, wired: 90MiB, bootOptions: kernel.oom.outofmemory-mb=20 kernel.oom.critical-mb=60 kernel.oom.warning-mb=100`;

export const DEVICES = {
  /** A burst just after an eviction has made the hinted pages young. With PREFETCH it would have lived. */
  burst: device({
    system: 'memory: 2GiB, wired: 700MiB',
    hintedMib: 280,
    coldMib: 120,
    growth:
      '{ write: heap, length: 600MiB, rate: 10MiB/s }, { write: heap, offset: 600MiB, length: 225MiB, rate: 17MiB/s }, { write: heap, offset: 825MiB, length: 300MiB, rate: 120MiB/s }',
  }),
  leak: device({
    system: `${SMALL} kernel.oom.eviction-delay-ms=2000`,
    hintedMib: 40,
    coldMib: 100,
    growth:
      '{ write: heap, length: 100MiB, rate: 20MiB/s }, { sleep: 15s }, { write: heap, offset: 100MiB, length: 400MiB, rate: 3MiB/s }',
  }),
  survivor: device({
    system: `${SMALL} kernel.oom.evict-at-warning`,
    hintedMib: 70,
    coldMib: 70,
    growth: '{ write: heap, length: 230MiB, rate: 5MiB/s }, { sleep: 30s }, { op: decommit, vmo: heap }',
  }),
  compressing: device({
    system: `${SMALL}, presets: [memory_compression]`,
    hintedMib: 40,
    coldMib: 60,
    growth: '{ write: heap, length: 1500MiB, rate: 9MiB/s }',
  }),
};

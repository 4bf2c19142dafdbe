/** The experiments that the benchmarks run, as the text of their files. */

const experiment = (body: object): string =>
  JSON.stringify({ format: 1, name: 'Benchmark', seeds: 1, ...body });

/** 1,074 MiB leave the file 1 GiB above the OOM watermark. The duration only has to outlast the touches. */
export const zipfTouches = (readAhead: string, count: number): string =>
  experiment({
    duration: '30min',
    system: { memory: '1074MiB', pager: { readAhead } },
    vmos: { file: { kind: 'pager', size: '4GiB' } },
    processes: {
      reader: {
        steps: [{ read: 'file', pattern: { zipf: 0.9 }, count, rate: '160MiB/s' }],
      },
    },
  });

export const RESIDENT = { pages: 2 ** 17, passes: 2000 };

export const onResidentPages = (step: object): string =>
  experiment({
    duration: '5min',
    system: { memory: '1GiB' },
    vmos: { file: { kind: 'pager', size: '512MiB' } },
    processes: {
      reader: {
        steps: [
          { repeat: RESIDENT.passes, steps: [step] },
          { measure: 'done', steps: [{ sleep: '1us' }] },
        ],
      },
    },
  });

export interface Scale {
  memoryGib: number;
  vmos: number;
  minutes: number;
  seeds: number;
}

export const BASE_SCALE: Scale = { memoryGib: 2, vmos: 5000, minutes: 5, seeds: 32 };

const APPS = 50;

/** Apps whose libraries and heaps come to a third more than RAM, so that reclamation runs throughout. */
export function appsUnderPressure({ memoryGib, vmos, minutes, seeds }: Scale): string {
  const libraries = vmos / APPS - 2;
  const appBytes = (memoryGib * 2 ** 30) / APPS;
  const around = (bytes: number): object => ({ uniform: [Math.round(bytes / 2), Math.round(1.5 * bytes)] });
  const mibPerS = (rate: number): string => `${rate * memoryGib}MiB/s`;
  return experiment({
    duration: `${minutes}min`,
    seeds,
    parameters: { hint: 'prefetch' },
    variants: { PREFETCH: { hint: 'prefetch' }, ALWAYS_NEED: { hint: 'always_need' } },
    system: { memory: `${memoryGib}GiB`, wired: '100MiB' },
    processes: {
      app: {
        count: APPS,
        start: { uniform: ['0s', '150s'] },
        vmos: {
          libs: { kind: 'pager', size: around((0.8 * appBytes) / libraries), count: libraries },
          heap: { kind: 'anonymous', size: around(0.4 * appBytes) },
          scratch: { kind: 'anonymous', size: around(0.15 * appBytes) },
        },
        steps: [
          { op: '$hint', vmo: 'libs' },
          { write: 'heap', rate: mibPerS(10) },
          {
            repeat: 'forever',
            steps: [
              { read: 'libs', length: '30%' },
              { write: 'scratch', rate: mibPerS(10) },
              { sleep: '3s' },
              { op: 'decommit', vmo: 'scratch' },
              { sleep: { exponential: '60s' } },
            ],
          },
        ],
      },
    },
  });
}

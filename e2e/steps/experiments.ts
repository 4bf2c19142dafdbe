import { expect, type LabApp } from '../support';

/** Small enough that a trial takes milliseconds. Its heap fits, so nothing OOMs until a spec changes that. */
export const tinyExperiment = (name = 'Tiny', seeds = 2): string => `format: 1
name: ${name}
question: Does a small heap fit?
duration: 20s
seeds: ${seeds} # enough for a test

parameters:
  hint: prefetch
  heap: 8MiB
variants:
  PREFETCH: { hint: prefetch }
  ALWAYS_NEED: { hint: always_need }

system:
  # A very small device.
  memory: 96MiB

vmos:
  libs: { kind: pager, size: 4MiB }
processes:
  app:
    vmos:
      heap: { kind: anonymous, size: $heap }
    steps:
      - { op: $hint, vmo: libs }
      - { write: heap, rate: 16MiB/s }
`;

/** More trials than any machine finishes while a spec looks on. */
export const endlessExperiment = (name = 'Endless'): string => tinyExperiment(name, 100_000);

export interface SavedRun {
  id: string;
  name: string;
  status: string;
  trials: { variant: string; seed: number; metrics: { oom: boolean } }[];
}

async function cliJson<Value>(app: LabApp, ...args: string[]): Promise<Value> {
  const { status, stdout, stderr } = await app.cli(...args, '--json');
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

export const saveRun = (app: LabApp, text: string): Promise<SavedRun> =>
  cliJson(app, 'run', app.writeFile('saved.yaml', text), '--jobs', '1');

export const latestRun = (app: LabApp): Promise<SavedRun> => cliJson(app, 'show', 'latest');

export const savedRuns = (app: LabApp): Promise<SavedRun[]> => cliJson(app, 'runs');

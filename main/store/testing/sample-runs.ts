import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Store } from '..';
import type { NewRun, PackedInput, RunDefinition } from '../records';
import type { PackedTrial } from '../trial-packing';

/** A folder that goes when the test ends. */
export function temporaryFolder(): string {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'vmolab-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

export function openStore(path = join(temporaryFolder(), 'lab.db')): Store {
  const store = new Store(path);
  onTestFinished(() => store.close());
  return store;
}

/** The store keeps a definition and a trial's bytes without looking inside them. */
export function addRun(
  store: Store,
  id: string,
  changes: Partial<NewRun> = {},
  inputs: PackedInput[] = [],
): void {
  const experiment = {
    name: id,
    question: 'Which hint?',
    seeds: [1],
    variants: ['A', 'B'],
    axes: [],
    cells: [],
    inputs: [],
    warnings: [],
  };
  const records = inputs.map(({ sha256, sizeBytes }) => ({ path: 'trace.csv', sha256, sizeBytes }));
  const definition: RunDefinition = { text: '', overrides: {}, experiment, inputs: records };
  const run: NewRun = {
    id,
    name: id,
    status: 'completed',
    experimentFile: 'sample.yaml',
    engineVersion: '1.0.0',
    engineFingerprint: null,
    createdAt: '2026-01-01T00:00:00.000Z',
    finishedAt: null,
    tags: [],
    notes: '',
    trialsPlanned: 4,
    shard: null,
    error: null,
    ...changes,
  };
  store.writer.create(run, definition, inputs);
}

export const sampleTrial = (variant: number, seed: number, oomTimeMs: number | null = null): PackedTrial => ({
  point: 0,
  variant,
  seed,
  oomTimeMs,
  summary: Buffer.from('summary'),
  detail: Buffer.alloc(3000, seed),
});

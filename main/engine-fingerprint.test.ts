import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { thisEngine } from '@engine/version';
import { fingerprintOf } from './engine-fingerprint';
import { temporaryFolder } from './store/testing/sample-runs';

const { engineFingerprint } = thisEngine();

function copyOfSource() {
  const root = temporaryFolder();
  for (const folder of ['engine', 'main/import', 'main/lab/workers'])
    cpSync(join(import.meta.dirname, '..', folder), join(root, folder), { recursive: true });
  return root;
}

/** Makes the edit, and answers with a function that undoes it. */
function edit(root, [path, from, to]) {
  const text = readFileSync(join(root, path), 'utf8');
  const edited = text.replace(from, to);
  expect(edited, `${path} has ${from}`).not.toBe(text);
  writeFileSync(join(root, path), edited);
  return () => writeFileSync(join(root, path), text);
}

const STATEMENT = [/$/, '\nglobalThis.edited = true;\n'];

it('stays the same when labels, wording, comments, types or layout change', () => {
  const root = copyOfSource();
  for (const change of [
    ['engine/experiment/metrics.ts', 'Evicted pages', 'Pages evicted'],
    ['engine/kernel/observe/memory-states.ts', "label: 'Free'", "label: 'Unused'"],
    ['engine/kernel/options/boot-options.ts', 'Watermark of the Warning level.', 'Where Warning begins.'],
    ['engine/kernel/options/boot-options.ts', 'no eviction delay', 'eviction at once'],
    ['engine/experiment/run-trial.ts', 'there is less memory than', 'memory is less than what'],
    ['engine/experiment/format/file-keys.ts', 'there are no seeds', 'no seed is given'],
    ['engine/kernel/kernel.ts', /$/, '\n// A comment.\nexport interface Added {}\n'],
    ['engine/kernel/vm/pager.ts', /\n/g, '\r\n\r\n'],
    ['engine/analysis/format.ts', ...STATEMENT],
    ['engine/experiment/format/json-schema.ts', ...STATEMENT],
    ['engine/experiment/testing/trials.ts', ...STATEMENT],
    ['main/import/incident/story.ts', ...STATEMENT],
  ])
    edit(root, change);
  expect(fingerprintOf(root)).toBe(engineFingerprint);
});

it('changes with the code between an experiment and its result', () => {
  const root = copyOfSource();
  for (const change of [
    ['main/import/load-input.ts', ...STATEMENT],
    ['main/import/options.ts', ...STATEMENT],
    ['main/import/captures/vmo-kinds.ts', '/^(inactive-)?blob-/', '/^blob-/'],
    ['main/import/captures/vmo-kinds.ts', "'Sysmem-core'", "'Sysmem core'"],
    ['main/lab/workers/shared-inputs.ts', ...STATEMENT],
    ['engine/kernel/policies/hint-budget.ts', '< budgetPages', '<= budgetPages'],
    ['engine/kernel/options/boot-options.ts', 'integer(300,', 'integer(301,'],
  ]) {
    const undo = edit(root, change);
    expect(fingerprintOf(root), change.join(' ')).not.toBe(engineFingerprint);
    undo();
  }
});

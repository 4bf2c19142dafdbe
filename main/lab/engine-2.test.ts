/** What engine 2.0.0 added to saved runs must open whole in every later release. */
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../store/testing/sample-runs';
import { testLab } from './testing/test-lab';

const fixture = (name) => join(import.meta.dirname, 'fixtures/engine-2', name);
const exported = JSON.parse(gunzipSync(readFileSync(fixture('export.json.gz'))).toString());
const ids = exported.runs.map(({ id }) => id);

it.each(['database', 'export'])('opens every kind of run from its %s', async (source) => {
  const databasePath = join(temporaryFolder(), 'lab.db');
  if (source === 'database') copyFileSync(fixture('lab.sqlite'), databasePath);
  const { lab, call, exportText } = testLab({ databasePath, shippedFolder: temporaryFolder() });
  if (source === 'export') await lab.importPaths([fixture('export.json.gz')]);
  expect(JSON.parse(await exportText({ ids, format: 'json' }))).toMatchObject({
    runs: exported.runs,
    inputs: exported.inputs,
  });

  const [killer, precision, robustness, advice, incident] = ids;
  const [{ result }] = await call('getTrials', { id: killer, point: 0, seed: 1 });
  expect(result.events).toContainEqual(expect.objectContaining({ kind: 'stall-kill', process: 'app' }));
  expect(await call('getPrecision', { id: precision })).toMatchObject({ reached: false });
  const report = (id) => exportText({ ids: [id], format: 'html' });
  expect(await report(killer)).toContain('hypothetical: not in Zircon');
  const { checks, verdicts } = (await call('getInquiry', { id: robustness })).robustness;
  expect(checks).toHaveLength(35);
  expect(await report(robustness)).toContain(verdicts[0].text);
  expect(await report(advice)).toContain('No remedy for ALWAYS_NEED');
  expect(await report(incident)).toContain('fits the device');
});

it('runs an experiment with its new keys', async () => {
  const { lab, run } = testLab();
  expect(await run(await lab.locate(fixture('killer.yaml')))).toMatchObject({ status: 'completed' });
});

/** Damage to one run never keeps another from being listed, shown or exported. */
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { SMALL } from '../cli/testing/experiments';
import { testLab } from './testing/test-lab';

const text = SMALL.replace('{ uniform: [120s, 135s] }', '125s').replace('5min', '140s');
const KEY = '(SELECT key FROM runs WHERE id = ?)';
const DAMAGE = {
  'a trial': `UPDATE trials SET summary = x'00' WHERE rowid = (SELECT min(rowid) FROM trials WHERE run = ${KEY})`,
  'its settings': `UPDATE definitions SET packed = x'00' WHERE run = ${KEY}`,
};

describe('beside a robustness run', { timeout: 120_000 }, () => {
  it.each(Object.keys(DAMAGE))('with damage to %s, a sound run is exported with a note', async (part) => {
    const { call, run, finished, exportText, databasePath } = testLab();
    const ids = [(await run({ text })).id];
    const checks = await finished(
      call('startInquiry', { text, base: { run: ids[0] }, kind: 'robustness', name: 'Checks' }),
    );
    const db = new Sqlite(databasePath);
    db.prepare(DAMAGE[part]).run(checks.id);
    db.close();

    const note = `Run ${checks.id}, “Checks”, is damaged, so this leaves out its robustness checks.`;
    for (const format of ['html', 'md']) expect(await exportText({ ids, format })).toContain(note);
    expect((await call('exportRuns', { ids, format: 'png' })).notes).toEqual([note]);
    expect((await call('exportRuns', { ids, format: 'json' })).notes).toEqual([note]);
    expect(JSON.parse(await exportText({ ids, format: 'json' }))).not.toHaveProperty('inquiries');
    await expect(call('exportRuns', { ids, format: 'png', chart: 'checks' })).rejects.toThrow(note);
    expect(await call('listCharts', { ids })).toContain('oom');
    expect(await call('listInquiries', { id: ids[0] })).toMatchObject([{ id: checks.id }]);
    expect(await call('getHypotheticals', { ids: [...ids, checks.id] })).toHaveProperty(ids[0]);
    const inquiry = { kind: 'robustness', baseline: 'PREFETCH', variant: 'ALWAYS_NEED' };
    expect(await call('findSameRun', { text, base: { run: ids[0] }, inquiry })).toBeNull();
    await expect(exportText({ ids: [checks.id], format: 'html' })).rejects.toThrow(/corrupt/);
  });
});

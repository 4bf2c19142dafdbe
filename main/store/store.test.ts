import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { addRun, openStore, sampleTrial, temporaryFolder } from './testing/sample-runs';

const ids = ({ runs }) => runs.map(({ id }) => id);

afterEach(() => vi.useRealTimers());

describe('trials', () => {
  it('are tallied once each, and come back ordered by point, variant and seed', () => {
    const store = openStore();
    addRun(store, 'a');
    store.trials.add('a', [sampleTrial(1, 2, 0), sampleTrial(0, 10), sampleTrial(0, 2)]);
    store.trials.add('a', [sampleTrial(1, 2, 0)]);
    expect(store.runs.get('a')).toMatchObject({
      trialsDone: 3,
      variants: [
        { name: 'A', trials: 2, ooms: 0 },
        { name: 'B', trials: 1, ooms: 1 },
      ],
    });
    expect(store.trials.whole('a')).toEqual([sampleTrial(0, 2), sampleTrial(0, 10), sampleTrial(1, 2, 0)]);
  });
});

describe('the list of runs', () => {
  function sampleStore() {
    const store = openStore();
    addRun(store, 'a1', {
      name: 'Éviction at 100%',
      tags: ['rfc', 'arm'],
      createdAt: '2026-01-03T00:00:00.000Z',
    });
    addRun(store, 'b2', { name: 'burst', tags: ['rfc'], notes: "O'Brien's board", status: 'cancelled' });
    addRun(store, 'b3', { name: 'Cold', createdAt: '2026-01-02T00:00:00.000Z' });
    store.trials.add('b2', [sampleTrial(0, 1, 5)]);
    store.trials.add('b3', [sampleTrial(0, 1, 5), sampleTrial(0, 2)]);
    return store;
  }

  it.each([
    [{}, ['a1', 'b3', 'b2']],
    [{ search: ' éVICTION  rfc ' }, ['a1']],
    [{ search: '%' }, ['a1']],
    [{ search: "o'brien" }, ['b2']],
    [{ search: '"' }, []],
    [{ tags: ['rfc'] }, ['a1', 'b2']],
    [{ tags: ['rfc', 'arm'] }, ['a1']],
    [{ statuses: ['cancelled', 'failed'] }, ['b2']],
    [{ kind: 'search' }, []],
    [{ sort: 'name', ascending: true }, ['b2', 'b3', 'a1']],
    [{ sort: 'oom' }, ['b2', 'b3', 'a1']],
    [{ sort: 'trials' }, ['b3', 'b2', 'a1']],
  ])('answers %j', (query, expected) => {
    expect(ids(sampleStore().runs.list(query))).toEqual(expected);
  });

  it('pages through ten thousand', () => {
    const store = openStore();
    store.transaction(() => {
      for (let index = 0; index < 10_000; index++) addRun(store, `run${index}`);
    });
    const page = store.runs.list({ offset: 9998, limit: 5 });
    expect([page.total, ids(page)]).toEqual([10_000, ['run1', 'run0']]);
  });

  it('finds a run by id, then by name, then by the start of an id', () => {
    const { runs } = sampleStore();
    const found = (text) => runs.candidates(text).map(({ id }) => id);
    expect([found('b2'), found('Cold'), found('B'), found('%')]).toEqual([['b2'], ['b3'], ['b3', 'b2'], []]);
  });
});

describe('deleting', () => {
  it('can be undone for a day, after which unshared inputs go too', () => {
    const store = openStore();
    const input = (sha256) => ({ sha256, sizeBytes: 1, gzip: Buffer.from(sha256) });
    addRun(store, 'a', { tags: ['old'] }, [input('shared'), input('own')]);
    addRun(store, 'b', {}, [input('shared')]);
    store.trials.add('a', [sampleTrial(0, 1)]);

    store.writer.delete(['a']);
    expect([ids(store.runs.list({})), store.runs.tags()]).toEqual([['b'], []]);
    store.writer.restore('a');
    expect(store.runs.candidates('a')).toMatchObject([{ trialsDone: 1 }]);

    store.writer.delete(['a']);
    vi.setSystemTime(Date.now() + 23 * 3_600_000);
    expect(store.runs.deleted()).toMatchObject([{ id: 'a', trialsDone: 1 }]);
    vi.setSystemTime(Date.now() + 2 * 3_600_000);
    expect(store.runs.deleted()).toEqual([]);
    addRun(store, 'c');
    expect(store.runs.get('a')).toBeUndefined();
    expect(store.inputs.get('shared')).toEqual(input('shared'));
    expect(() => store.inputs.get('own')).toThrow(/lost an input/);
  });
});

describe('a lease', () => {
  it('keeps a run running for every connection until it is let go', () => {
    const folder = temporaryFolder();
    const [first, second] = [openStore(join(folder, 'lab.db')), openStore(join(folder, 'lab.db'))];
    addRun(first, 'a');
    const lease = first.writer.claim('a');
    expect(second.writer.claim('a')).toBeNull();
    expect([first, second].map(({ runs }) => runs.get('a').status)).toEqual(['running', 'running']);

    const before = second.runs.outsideChanges();
    lease.release();
    expect(ids(second.runs.list({ statuses: ['interrupted'] }))).toEqual(['a']);
    expect(second.runs.outsideChanges()).not.toBe(before);

    second.writer.claim('a').release();
    expect(readdirSync(folder).filter((name) => name.includes('lease'))).toEqual([]);
  });
});

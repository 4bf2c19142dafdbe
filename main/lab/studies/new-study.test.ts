/** A study that no other code has heard of. */
import { describe, expect, it, vi } from 'vitest';
import type { Study } from '@main/studies/study';
import { createProgram } from '../../cli/program';
import { unwrapReply } from '../contract/errors';
import { SLOW_READS } from '../testing/experiments';
import { SHIPPED_SMALL, testLab } from '../testing/test-lab';
import perform from '../worker';
import { Pools } from '../workers/pools';

// Its line in the registry.
vi.mock('@main/studies/registry', async (original) => {
  const { STUDIES } = await original<typeof import('@main/studies/registry')>();
  return { STUDIES: [...STUDIES, (await import('@main/studies/testing/tally/about')).tally] };
});

// Its folder, which lies where a build does not look.
vi.mock('@main/studies/parts', async (original) => {
  const parts = await original<typeof import('@main/studies/parts')>();
  const { format } = await import('@main/studies/testing/tally/format');
  const { method } = await import('@main/studies/testing/tally/method');
  return {
    formatOf: (study: Study) => (study.kind === 'tally' ? format : parts.formatOf(study)),
    methodOf: async (study: Study) => (study.kind === 'tally' ? method : parts.methodOf(study)),
  };
});

const ASKED = { ...SHIPPED_SMALL, kind: 'tally', request: { fromMib: 288 } };

// The built workers were made without it, so the tasks that look it up run on this thread.
const onWorker = Pools.prototype.run;
vi.spyOn(Pools.prototype, 'run').mockImplementation(async function (this: Pools, ...call) {
  const [, [group, name], task] = call;
  if (!['readRunFile', 'study'].includes(name)) return onWorker.apply(this, call);
  return unwrapReply(await perform({ group, name, task }));
});

describe('a new study', () => {
  it('starts, is cancelled, travels, resumes elsewhere, and merges back', async () => {
    const [here, there] = [testLab({ jobs: 1 }), testLab()];
    const overrides = { set: { reads: SLOW_READS / 10 } };
    const { id, ...started } = await here.call('startStudy', { ...ASKED, overrides });
    expect(started).toMatchObject({ kind: 'tally', trialsPlanned: 6 });
    await here.reaches(id, 1);
    expect((await here.call('cancelRun', { id })).status).toBe('cancelled');

    await there.importRuns(await here.exportText({ ids: [id], format: 'json' }));
    const resumed = await there.finished(there.call('resumeRun', { id }));
    expect(resumed).toMatchObject({ kind: 'tally', status: 'completed', trialsDone: 18 });
    const { runs } = await here.importRuns(await there.exportText({ ids: [id], format: 'json' }));
    expect(runs).toMatchObject([{ outcome: 'extended', run: { status: 'completed', trialsDone: 18 } }]);

    const ooms = (await here.trialsOf(id)).filter(({ metrics }) => metrics.oom).length;
    expect(await here.call('getStudy', { id })).toEqual({ kind: 'tally', result: { mib: 72, ooms } });
    expect((await here.call('listRuns', { kind: 'tally' })).total).toBe(1);
    expect(await here.call('verifyRun', { id })).toMatchObject({ identical: true });
    const again = await here.finished(here.call('runAgain', { id }));
    expect(await here.trialsOf(again.id)).toEqual(await here.trialsOf(id));
    await expect(here.call('compareRuns', { ids: [id, again.id] })).rejects.toThrow(/holds a tally/);
  });

  it('has its request and its imported spec checked', async () => {
    const { call, finished, exportText, importRuns } = testLab();
    await expect(call('startStudy', { ...ASKED, request: { fromMib: 0 } })).rejects.toThrow(/fromMib/);
    await expect(call('startStudy', { ...ASKED, kind: 'census' })).rejects.toThrow(/no study "census"/);
    const { id } = await finished(call('startStudy', { ...ASKED, request: { fromMib: 72 } }));
    const text = await exportText({ ids: [id], format: 'json' });
    const withSpec = (fromMib: string) => text.replace('"fromMib":72', `"fromMib":${fromMib}`);
    await expect(importRuns(withSpec('"many"'))).rejects.toThrow(/runs\.0\.tally\.fromMib/);
    await expect(importRuns(withSpec('144'))).rejects.toThrow(/differs from it in settings/);
    await expect(importRuns(text.replaceAll('"tally"', '"census"'))).rejects.toThrow(/newer version/);
  });

  it('gets its command', () => {
    const command = createProgram().commands.find((each) => each.name() === 'tally');
    expect(command?.options.map(({ long }) => long)).toEqual(
      expect.arrayContaining(['--from-mib', '--set', '--output']),
    );
  });
});

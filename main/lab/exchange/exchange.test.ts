import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '@engine/input/input-error';
import { pack } from '../../store/packing';
import { temporaryFolder } from '../../store/testing/sample-runs';
import { SMALL, TRACE, writeSmall } from '../testing/experiments';
import { testLab } from '../testing/test-lab';
import { readRunFile } from './run-file-reader';

async function exported(author, request = {}) {
  const { id } = await author.run(request);
  return author.exportText({ ids: [id], format: 'json' });
}

function edited(text, edit) {
  const json = JSON.parse(text);
  edit(json.runs[0], json);
  return JSON.stringify(json);
}

describe('an exported run', () => {
  it('is the same run for a colleague, once, however the file was saved', async () => {
    const [author, colleague] = [testLab(), testLab({ shippedFolder: temporaryFolder() })];
    const { id } = await author.run();
    await author.call('updateRun', { id, name: '<b>Ünï</b>', tags: ['rfc', 'rfc'], notes: '=1+1' });
    const text = await author.exportText({ ids: [id], format: 'json' });
    expect((await colleague.importRuns(text)).runs).toMatchObject([
      { outcome: 'added', run: { tags: ['rfc'] } },
    ]);
    expect(await colleague.call('getRun', { id })).toEqual(await author.call('getRun', { id }));
    expect(await colleague.exportText({ ids: [id], format: 'json' })).toBe(text);
    expect((await colleague.call('verifyRun', { id })).identical).toBe(true);

    const pretty = JSON.stringify(JSON.parse(text), null, 2).replaceAll('\n', '\r\n');
    const again = await colleague.importRuns(text, Buffer.from(`\ufeff${pretty}`, 'utf16le'), gzipSync(text));
    expect(again.runs.map(({ outcome }) => outcome)).toEqual(['duplicate', 'duplicate', 'duplicate']);
    await colleague.call('deleteRuns', { ids: [id] });
    expect((await colleague.importRuns(text)).runs[0].outcome).toBe('added');
    expect((await colleague.call('listRuns', {})).total).toBe(1);
  });

  it('with a changed result fails verification, and cannot replace the saved one', async () => {
    const [author, colleague] = [testLab(), testLab()];
    const text = edited(await exported(author), (run) => run.trials[1].metrics.pagerBytes++);
    await expect(author.importRuns(text)).rejects.toThrow(
      /differs from it in the result of PREFETCH, seed 2/,
    );
    await colleague.importRuns(text);
    expect(await colleague.call('verifyRun', { id: 'latest' })).toMatchObject({
      identical: false,
      differences: [{ variant: 'PREFETCH', seed: 2, parts: ['pagerBytes'] }],
    });
  });

  it('is refused when damaged, with the cause and with nothing saved', async () => {
    const [text, colleague] = [await exported(testLab()), testLab()];
    const cases = [
      [text.slice(0, -100), /cut short/],
      [edited(text, (_, file) => (file.formatVersion = 2)), /newer version/],
      [edited(text, (run) => delete run.trials[0].metrics.pagerBytes), /runs.0.trials.0.metrics.pagerBytes/],
      [edited(text, (run) => run.trials.pop()), /11 of its 12 trials/],
      [edited(text, (run) => (run.trials[1] = run.trials[0])), /repeated/],
      [edited(text, (run) => (run.trials[0].detail = 'AAAA')), /series cannot be read/],
      [
        edited(text, (run) => (run.trials[0].detail = Buffer.from(pack({})).toString('base64'))),
        /trials.0.detail/,
      ],
      [edited(text, (run) => run.experiment.cells.pop()), /cells do not match/],
      [edited(text, (_, file) => (file.inputs = [])), /lacks the input traces\/app.csv/],
      [
        edited(text, (_, file) => (file.inputs[0].gzip = gzipSync('x').toString('base64'))),
        /does not match its hash/,
      ],
      [
        text.replace('"overrides":{}', `"overrides":{"set":{"a":${'['.repeat(1e5)}${']'.repeat(1e5)}}}`),
        /nested too deeply/,
      ],
    ];
    for (const [damaged, cause] of cases) {
      await expect(colleague.importRuns(text, damaged)).rejects.toMatchObject({
        kind: 'input',
        message: expect.stringMatching(cause),
      });
    }
    expect((await colleague.call('listRuns', {})).total).toBe(0);
  });

  it('gives a run or a clear error, whatever value is changed', async () => {
    const text = await exported(testLab(), { overrides: { seeds: 1 } });
    const junk = fc.constantFrom(undefined, null, -1, 0.5, 1e300, '', 'x', true, [], {}, [null]);
    const property = fc.asyncProperty(
      fc.array(fc.nat(), { minLength: 1, maxLength: 7 }),
      junk,
      async (way, value) => {
        const changed = edited(text, (run) => {
          let [holder, key] = [{ run }, 'run'];
          for (const turn of way) {
            const keys = holder[key] && typeof holder[key] === 'object' ? Object.keys(holder[key]) : [];
            if (keys.length > 0) [holder, key] = [holder[key], keys[turn % keys.length]];
          }
          holder[key] = value;
        });
        const outcome = await readRunFile({ name: 'run.json', content: Buffer.from(changed) }).catch(
          (error) => error,
        );
        expect(Array.isArray(outcome.runs) || outcome instanceof InputError, String(outcome)).toBe(true);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe('shards', () => {
  const shard = (author, index, count, request = {}) =>
    exported(author, { shard: { index, count }, ...request });

  it('merge one at a time into the unsharded run, saying what is missing or repeated', async () => {
    const [author, merger] = [testLab(), testLab()];
    const shards = [await shard(author, 1, 3), await shard(author, 2, 3), await shard(author, 3, 3)];
    const first = await merger.importRuns(shards[1]);
    expect(first.runs[0].run).toMatchObject({ status: 'interrupted', trialsDone: 4, trialsPlanned: 12 });
    expect(first.account).toEqual([expect.stringContaining('Shards 1/3 and 3/3 are missing')]);
    expect((await merger.importRuns(shards[1], shards[2])).account).toEqual([
      expect.stringContaining('Repeated: shard 2/3 in export-1.json'),
      expect.stringContaining('Shard 1/3 is missing'),
    ]);
    expect((await merger.importRuns(shards[0])).runs).toMatchObject([
      { outcome: 'merged', run: { status: 'completed', shard: null } },
    ]);
    expect((await merger.call('listRuns', {})).total).toBe(1);
    const whole = await author.lab.results((await author.run()).id);
    expect(await merger.lab.results('latest')).toEqual({ ...whole, id: first.runs[0].run.id });
  });

  it('that are missing can be simulated here instead', async () => {
    const { call, finished, importRuns } = testLab();
    await importRuns(await shard(testLab(), 1, 2));
    expect(await finished(call('resumeRun', { id: 'latest' }))).toMatchObject({
      status: 'completed',
      trialsDone: 12,
    });
  });

  it('that do not match are refused together, and reported when they come apart', async () => {
    const [author, merger] = [testLab(), testLab()];
    const first = await shard(author, 1, 2);
    const strangers = {
      'number of shards': await shard(author, 2, 3),
      seeds: await shard(author, 2, 2, { overrides: { seeds: 2 } }),
      settings: await shard(author, 2, 2, { text: SMALL.replace('10s', '9s') }),
      'engine version': edited(await shard(author, 2, 2), (run) => (run.engineVersion = '0.9.0')),
    };
    for (const [aspect, stranger] of Object.entries(strangers)) {
      await expect(merger.importRuns(first, stranger)).rejects.toThrow(
        `export-2.json differs in ${aspect} from shard 1/2`,
      );
    }
    expect((await merger.call('listRuns', {})).total).toBe(0);
    await merger.importRuns(first);
    expect((await merger.importRuns(strangers.seeds)).account[0]).toMatch(/^Mismatched: .* differs in seeds/);
  });
});

describe('a report', () => {
  it('leaves as one download, or as files on disk, and never in part', async () => {
    const { lab, call, run, exportText } = testLab();
    const ids = [(await run()).id];
    expect((await exportText({ ids, format: 'csv' })).trim().split('\n')).toHaveLength(13);
    expect(await exportText({ ids, format: 'md' })).toContain('data:image/png');

    const folder = temporaryFolder();
    const written = await lab.files.saveAs(
      (await call('exportRuns', { ids, format: 'md', title: 'My title' })).id,
      join(folder, 'rfc.md'),
    );
    expect(readFileSync(written[0], 'utf8')).toMatch(/My title.*\(rfc[^)]*\.png\)/s);
    expect(written.length).toBeGreaterThan(3);

    const before = readdirSync(folder);
    mkdirSync(join(folder, 'taken.json'));
    const file = await call('exportRuns', { ids, format: 'json' });
    await expect(lab.files.saveAs(file.id, join(folder, 'taken.json'))).rejects.toThrow(/is a folder/);
    expect(readdirSync(folder).sort()).toEqual([...before, 'taken.json'].sort());
  });

  it('becomes a PDF through the host, and otherwise points to the HTML', async () => {
    const plain = testLab();
    const request = { ids: [(await plain.run()).id], format: 'pdf' };
    await expect(plain.call('exportRuns', request)).rejects.toMatchObject({
      kind: 'unavailable',
      message: expect.stringContaining('HTML'),
    });
    const printing = testLab({
      databasePath: plain.databasePath,
      printPdf: async (html) => Buffer.from(`%PDF ${html}`),
    });
    expect(await printing.exportText(request)).toMatch(/^%PDF <!doctype html.*Which hint survives/is);
  });
});

it('turns an uploaded trace into an experiment of the user that runs', async () => {
  const { call, run, upload } = testLab();
  const outcome = await call('importFiles', { files: [await upload('My app.csv', TRACE)] });
  expect(Object.keys(outcome).sort()).toEqual(['account', 'experiment', 'figures', 'kind']);
  const { id, text } = outcome.experiment;
  expect((await run({ text, base: { experiment: id }, overrides: { seeds: 1 } })).status).toBe('completed');
});

it("copies an imported experiment, with its input, into the user's own", async () => {
  const { lab, folder } = testLab();
  const path = writeSmall(temporaryFolder());
  await expect(lab.importPaths([path], { output: join(folder, 'copy.yaml') })).rejects.toThrow(
    /experiment already/,
  );
  expect((await lab.importPaths([path])).written).toEqual([join(folder, 'data/experiments/small.yaml')]);
  expect(readFileSync(join(folder, 'data/experiments/traces/app.csv'), 'utf8')).toBe(TRACE);
});

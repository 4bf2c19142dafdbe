import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseExperiment } from '@engine/experiment/format';
import { runTrial } from '@engine/experiment/run-trial';
import { mib, trialOf } from '@engine/experiment/testing/trials';
import { loadInput } from '@main/import';
import { describe, expect, it } from 'vitest';

const pathOf = (name) => join(import.meta.dirname, name);

async function tracesAt(paths) {
  const traces = {};
  for (const path of paths) traces[path] = (await loadInput({ path, kind: 'trace' }, pathOf(path))).trace;
  return { traces, captures: {} };
}

function parse(name, overrides, edit = (text) => text) {
  return parseExperiment(edit(readFileSync(pathOf(name), 'utf8')), name, overrides);
}

/** Each variant's metrics for seeds 1 to 4. */
function metricsOf(name, set, edit?) {
  const { cells, seeds } = parse(name, { seeds: 4, set }, edit);
  const inputs = { traces: {}, captures: {} };
  return Object.fromEntries(
    cells.map(({ variant, scenario }) => [
      variant,
      seeds.map((seed) => runTrial(scenario, inputs, seed).metrics),
    ]),
  );
}

const ooms = (trials) => trials.filter(({ oom }) => oom).length;

describe('every shipped experiment', () => {
  it.each(readdirSync(pathOf('.')).filter((name) => name.endsWith('.yaml')))(
    '%s asks a question and passes the audit',
    async (name) => {
      const { question, teaches, warnings, cells, variants, inputs } = parse(name);
      expect(question).toMatch(/\?$/);
      expect(teaches).toMatch(/\.$/);
      expect(warnings).toEqual([]);
      const loaded = await tracesAt(inputs.map(({ path }) => path));
      const results = cells
        .slice(-variants.length)
        .map(({ scenario }) => runTrial(scenario, loaded, 1, { checkInvariants: true, samples: 5 }));
      expect(results.at(-1).series).not.toEqual(results[0].series);
    },
  );
});

describe('the first experiment shows what its card says', () => {
  const at = (heap, growth) => metricsOf('loses-ties-wins.yaml', { heap, growth });

  it('loses to a fast burst that fits only by eviction', () => {
    expect(Object.values(at('400MiB', '40MiB/s')).map(ooms)).toEqual([0, 4]);
  });

  it('ties with room to spare', () => {
    for (const metrics of Object.values(at('120MiB', '40MiB/s')).flat())
      expect(metrics).toMatchObject({ oom: false, pagerBytes: 192 * 2 ** 20 });
  });

  it.each([
    ['260MiB', '40MiB/s'],
    ['400MiB', '4MiB/s'],
  ])('reads less with a heap of %s at %s', (heap, growth) => {
    const { PREFETCH, ALWAYS_NEED } = at(heap, growth);
    expect(ooms([...PREFETCH, ...ALWAYS_NEED])).toBe(0);
    ALWAYS_NEED.forEach(({ pagerBytes }, seed) => expect(pagerBytes).toBeLessThan(PREFETCH[seed].pagerBytes));
  });
});

// Worked out from the rules with a separate, rough model. They are cross-checks, not values to tune to.
describe('a heap that grows beside 512 MiB of cold hinted files', () => {
  const burst = (set, edit?) => metricsOf('burst-after-cold-hints.yaml', set, edit);

  it('survives slow growth either way, with far more rescues under ALWAYS_NEED (CMP-6)', () => {
    const { PREFETCH, ALWAYS_NEED } = burst({ growth: '4MiB/s' });
    expect(ooms([...PREFETCH, ...ALWAYS_NEED])).toBe(0);
    // Each of three falls to Imminent costs one or two rescues: the second ties with the 5 s eviction timer.
    for (const { oomRescues } of PREFETCH) expect(oomRescues).toBeOneOf([3, 4, 5, 6]);
    for (const { oomRescues } of ALWAYS_NEED) expect(oomRescues).toBeOneOf([33, 34, 35]);
  });

  it('runs out at 40 MiB/s only under ALWAYS_NEED, with nothing evicted (CMP-1)', () => {
    const { PREFETCH, ALWAYS_NEED } = burst({ growth: '40MiB/s' });
    expect(ooms(PREFETCH)).toBe(0);
    for (const metrics of ALWAYS_NEED)
      expect(metrics).toMatchObject({ oom: true, evictedPages: 0, hintSkips: 512 * 256 });
  });

  it('has its edge between 12 and 16 MiB/s', () => {
    expect(ooms(burst({ growth: '12MiB/s' }).ALWAYS_NEED)).toBe(0);
    expect(ooms(burst({ growth: '16MiB/s' }).ALWAYS_NEED)).toBe(4);
  });

  it('survives 40 MiB/s either way with eager aging (CMP-9)', () => {
    const eager = (text) =>
      text.replace('kernel.oom.critical-mb: 150', 'kernel.page-scanner.min-aging-interval-ms: 0');
    expect(Object.values(burst({ growth: '40MiB/s' }, eager)).map(ooms)).toEqual([0, 0]);
  });

  it('runs out either way at 900 MiB', () => {
    expect(Object.values(burst({ growth: '40MiB/s', heap: '900MiB' })).map(ooms)).toEqual([4, 4]);
  });

  it('makes only PREFETCH read files twice, once a 320 MiB heap has come and gone', () => {
    const { PREFETCH, ALWAYS_NEED } = metricsOf('reuse-after-pressure.yaml', { heap: '320MiB' });
    for (const { refaultedPages } of PREFETCH) expect(Math.floor(mib(refaultedPages))).toBe(59);
    for (const metrics of ALWAYS_NEED)
      expect(metrics).toMatchObject({ oom: false, refaultedPages: 0, pagerBytes: 512 * 2 ** 20 });
  });
});

describe('the experiments on real uses show what their cards say', () => {
  it('keeps the code of services resident only with ALWAYS_NEED', () => {
    const { PREFETCH, ALWAYS_NEED } = metricsOf('services-hint-their-code.yaml', { heap: '1450MiB' });
    for (const { oom, refaultedPages } of PREFETCH) expect([oom, refaultedPages > 0]).toEqual([false, true]);
    for (const metrics of ALWAYS_NEED) expect(metrics).toMatchObject({ oom: false, evictedHintedPages: 0 });
  });

  it('drops the hint of an app that exits on Fxfs, and keeps it on Blobfs (CMP-10)', () => {
    const on = (filesystem) => metricsOf('apps-come-and-go.yaml', { filesystem, growth: '40MiB/s' });
    const [fxfs, blobfs] = [on('fxfs'), on('blobfs')];
    expect(fxfs.ALWAYS_NEED).toEqual(fxfs.PREFETCH);
    expect([fxfs.ALWAYS_NEED, blobfs.PREFETCH].map(ooms)).toEqual([0, 0]);
    for (const metrics of blobfs.ALWAYS_NEED) expect(metrics).toMatchObject({ oom: true, stallKills: 0 });
  });

  it.each([
    ['4KiB', [0, 4]],
    ['0KiB', [0, 0]],
  ])('runs out on x64 with no hint only while page tables stay in use: %s (RC-8)', (touched, expected) => {
    const trials = metricsOf('idle-mappings-on-x64.yaml', { touched, growth: '40MiB/s' });
    expect(Object.values(trials).map(ooms)).toEqual(expected);
  });
});

describe('the program traces, with ample memory and no read-ahead', () => {
  const replayed = async (path, step = {}, count = 1) =>
    trialOf(
      {
        system: { pager: { readAhead: '4KiB' } },
        processes: { program: { count, steps: [{ replay: path, ...step }] } },
      },
      { inputs: await tracesAt([path]) },
    );

  it.each([
    ['traces/python3-import-json.csv', 1107, 54618, 321],
    ['traces/sqlite3-query.csv', 1192, 8723, 41],
  ])('%s reads exactly %i pages', async (path, pages, pageTouches, copiedPages) => {
    const { metrics, census } = await replayed(path);
    expect(metrics).toMatchObject({
      pagerBytes: pages * 4096,
      hardFaults: pages,
      pageTouches,
      copiedPages,
      failedCalls: 0,
    });
    expect(census.statePages.dirty).toBe(0);
  });

  it('share files by name, unless told not to', async () => {
    const pagesRead = async (share) =>
      (await replayed('traces/sqlite3-query.csv', { share }, 2)).metrics.pagerBytes / 4096;
    expect([await pagesRead(true), await pagesRead(false)]).toEqual([1192, 2 * 1192]);
  });

  it('take no hard fault after a hint, which loads each whole file once', async () => {
    const { metrics } = await replayed('traces/sqlite3-query.csv', { hint: 'prefetch' });
    expect(metrics).toMatchObject({ hardFaults: 0, pagerRequests: 10 });
    expect(metrics.prefetchedPages - metrics.unusedPrefetchedPages).toBe(1192);
  });
});

import { describe, expect, it } from 'vitest';
import { parseExperiment } from '@engine/experiment/format';
import { runTrial } from '@engine/experiment/run-trial';
import { MIB, PAGE_BYTES } from '@engine/sim/units';
import { readCapture } from '../captures/read-capture';
import { fileOf, fixture, fixturePath, imported, inputsOf } from '../testing/files';

/** A fixture without white space, to edit as text. */
const compact = (name) => JSON.stringify(JSON.parse(fixture(name)));
const importText = (text) => imported(fileOf(text, 'device.json'));
const captureOf = async (text) => (await readCapture(fileOf(text), {})).capture;
const assumptions = ({ account }) => account.assumed.join('\n');

/** One trial of each variant, at the first point of the sweep. */
async function trials(result, set = {}) {
  const experiment = parseExperiment(result.text, result.fileName, { set });
  const inputs = await inputsOf(experiment, result);
  return experiment.cells.slice(0, 2).map(({ scenario }) => runTrial(scenario, inputs, 1));
}

describe("sysmem's memory", () => {
  const text = compact('sysmem-children.json');

  it.each(['SysmemContiguousPool', 'SysmemAmlogicProtectedPool', 'Sysmem-core'])(
    'is wired in the descendants of %s',
    async (name) => {
      const grandchild = text
        .replace('SysmemContiguousPool', name)
        .replace('[13,2,12,209715200,', '[10,2,13,209715200,209715200,0],[13,2,12,0,');
      const { figures, account } = await importText(grandchild);
      expect(figures).toMatchObject({ anonymousBytes: 40 * MIB, wiredVmoBytes: 256 * MIB });
      expect(account.skipped.join()).not.toContain('compressed');
    },
  );

  it('is not compressed to escape an OOM', async () => {
    for (const { metrics } of await trials(await importText(text), { memory: '560MiB' }))
      expect(metrics.oom).toBe(true);
  });

  it('bounds the loaned pages in free memory', async () => {
    expect(assumptions(await importText(text))).toMatch(/free loaned pages.*none are assumed/);
    const decommitted = text.replace('[12,1,0,58720256,', '[12,1,0,0,');
    expect(assumptions(await importText(decommitted))).toMatch(/free loaned pages.*up to 56 MiB/);
  });

  it('is not free while on loan, in a snapshot', async () => {
    const lending = compact('mm2-no-sizes.json').replace('loaned_bytes":0', `loaned_bytes":${4 * MIB}`);
    const result = await importText(lending);
    expect(result.figures.freeBytes).toBe(900 * MIB);
    expect(assumptions(result)).toContain('4 MiB of free loaned pages count as wired');
  });
});

describe('a VMO that is its own parent', () => {
  it.each([
    compact('self-parent-mm1.json'),
    compact('self-parent-mm1.json').replace('[11,0,0,', '[11,0,11,'),
    compact('mm2-no-sizes.json').replace('"vmo":[null', '"vmo":[11'),
  ])('is a root (%#)', async (text) => {
    const result = await importText(text);
    expect(result.figures.pagerBackedBytes).toBe(8 * MIB);
    expect(assumptions(result)).toContain('its own parent');
  });
});

describe('a capture with compression on', () => {
  it.each([
    compact('pager-total-with-zram.json'),
    compact('high-priority-mm2.json').replace(
      'total_page_compression_attempts":0',
      'total_page_compression_attempts":9',
    ),
  ])("does not take the kernel's counts for those of files (%#)", async (text) => {
    const result = await importText(text);
    expect(result.text).toContain('length: 10%');
    expect(result.account.found.join()).not.toContain('kernel');
    expect(assumptions(result)).toContain('include anonymous pages');
  });

  it('takes no compressibility from under 1 MiB', async () => {
    const text = compact('tiny-zram.json');
    const result = await importText(text);
    expect((await captureOf(text)).compressibility).toBeUndefined();
    expect(assumptions(result)).toContain('too small a sample');
    expect(result.text).toContain('presets: [memory_compression]');
    const enough = text.replace('uncompressed_storage_bytes":4096', `uncompressed_storage_bytes":${MIB}`);
    expect((await captureOf(enough)).compressibility).toBe(255 / 256);
  });
});

describe('high-priority memory', () => {
  const exemptMib = ({ vmos }) =>
    vmos
      .filter((vmo) => vmo.isHighPriority)
      .map((vmo) => `${vmo.name} ${(vmo.residentPages * PAGE_BYTES) / MIB}`);

  it('is never evicted, and the account says whose it is taken to be', async () => {
    const result = await importText(compact('high-priority-mm2.json'));
    expect(result.figures).toMatchObject({
      vmos: 1,
      pagerBackedBytes: 64 * MIB,
      highPriorityBytes: 48 * MIB,
    });
    expect(assumptions(result)).toContain('Chosen: 48 MiB of "blob-0a0b0c0d".');
    expect(result.account.warnings[0].message).toMatch(/1 hinted file,.*Another 16 MiB/);
    const experiment = parseExperiment(result.text, result.fileName, { set: { growth: '4MiB/s' } });
    const { scenario } = experiment.cells[0];
    const burstAlone = { ...scenario, processes: scenario.processes.filter(({ name }) => name === 'burst') };
    const { metrics } = runTrial(burstAlone, await inputsOf(experiment, result), 1);
    expect(metrics).toMatchObject({ oom: true, evictedPages: (16 * MIB) / PAGE_BYTES });
  });

  it('is anonymous where the kernel counts every file as evictable', async () => {
    const text = compact('capture.json').replace('"free"', `"vmo_reclaim_disabled":${8 * MIB},"free"`);
    const capture = await captureOf(text);
    expect(new Set(capture.vmos.filter((vmo) => vmo.isHighPriority).map((vmo) => vmo.kind))).toEqual(
      new Set(['anonymous']),
    );
    expect((await importText(text)).figures).toMatchObject({ vmos: 7, highPriorityBytes: 8 * MIB });
    expect(capture.processes[1].vmos).toContain(capture.vmos.length - 1);
  });

  it('is no more than the VMOs hold', async () => {
    const text = compact('high-priority-mm2.json').replace('50331648', String(70 * MIB));
    expect(exemptMib(await captureOf(text))).toEqual(['blob-0a0b0c0d 64']);
    expect(assumptions(await importText(text))).toContain('6 MiB of the wired memory');
  });
});

describe('a snapshot without sizes', () => {
  const text = compact('mm2-no-sizes.json');

  it('warns, and has a size to edit that the hint loads', async () => {
    const result = await importText(text);
    expect(result.account.warnings).toMatchObject([
      { file: 'device.json', message: expect.stringContaining('no size for 2 hinted files') },
    ]);
    const loadedMib = async (set) =>
      ((await trials(result, { memory: '1GiB', ...set }))[0].metrics.prefetchedPages * PAGE_BYTES) / MIB;
    expect([await loadedMib({}), await loadedMib({ unloaded: '20MiB' })]).toEqual([8, 20]);
  });

  it('assumes nothing where mappings give the sizes', async () => {
    const result = await importText(text.replace('[[11,12],null]', '[[],[[11,0,16777216],[12,0,4096]]]'));
    expect(result.account.warnings).toEqual([]);
    expect(result.text).not.toContain('unloaded');
  });
});

describe('an Fxfs boot profile', () => {
  it('uses whole chunks, so that evicting them costs time under either hint', async () => {
    const result = await imported({ name: 'boot.profile', content: fixturePath('fxfs-chunks.profile') });
    expect(result.figures.distinctPages).toBe(2560);
    const experiment = parseExperiment(result.text, result.fileName, { set: { growth: '4MiB/s' } });
    const inputs = await inputsOf(experiment, result);
    const survivors = experiment.cells
      .filter(({ variant }) => variant === 'ALWAYS_NEED')
      .map(({ scenario }) => runTrial(scenario, inputs, 1))
      .filter(({ metrics }) => !metrics.oom);
    const [tightest, roomiest] = [survivors[0], survivors.at(-1)];
    expect(tightest.metrics.evictedPages).toBeGreaterThan(1280);
    expect(tightest.spans.at(-1).meanMs).toBeGreaterThan(5 * roomiest.spans.at(-1).meanMs);
  });
});

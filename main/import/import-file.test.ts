import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { parseExperiment } from '@engine/experiment/format';
import { importFile, loadInput, pairFiles } from './index';
import {
  fileOf,
  fixture,
  fixturePath,
  imported,
  merkleRoot,
  profileOf,
  rowsOf,
  SHARED_DIR,
  sharedFile,
} from './testing/files';

const systemOf = ({ text }) => parseExperiment(text, 'imported.yaml').cells[0].scenario.system;
const traceOf = async ({ inputs: [{ name, content }] }) =>
  (await loadInput({ path: name, kind: 'trace' }, content)).trace;

describe('importFile', () => {
  it.each([
    ['capture', `log line\n${fixture('capture.json')}`],
    ['capture', fixture('snapshot.json')],
    ['csv', fixture('trace.csv').replace('heap', 'kernel.oom.enable')],
    ['fxfs-blobs', profileOf([[merkleRoot(9), 0]])],
    ['command-line', '["console.shell=true",\n "kernel.oom.critical-mb=100"]'],
    ['command-line', 'console=ttyS0,115200 quiet ro kernel.oom.enable'],
  ])('recognises a %s by its content (%#)', async (format, content) => {
    expect((await imported(fileOf(content))).format).toBe(format);
  });

  it.each([
    ['experiment', 'format: 1\nsystem:\n  bootOptions: kernel.oom.enable=false\nprocesses: {}'],
    ['experiment', '{"format": 1, "duration": "1s", "vmos": {}, "processes": {}}'],
    ['exported-run', '{"format": "vmolab-run", "inputs": {"Kernel": {}}}'],
  ])('leaves an %s to the caller', async (kind, content) => {
    expect(await importFile({ file: fileOf(content) })).toEqual({ kind });
  });

  it.each([
    ['', 'is empty'],
    ['Dear reader', 'is not a memory capture, a trace'],
    ['PK\x03\x04\0\0\0\0', 'zip archive is cut short'],
    [fixture('app.maps.txt'), 'together with its Lackey log'],
    [fixture('app.lackey.txt'), 'needs the /proc/PID/maps'],
    ['kernel.oom.critcal-mb=1', 'Did you mean "kernel.oom.critical-mb"?'],
    ['kernel.oom.critical-mb=400', /kernel.oom.warning-mb.*kernel.oom.critical-mb|critical-mb.*warning-mb/],
  ])('refuses what it cannot import (%#)', async (content, message) => {
    await expect(imported(fileOf(content))).rejects.toThrow(message);
  });

  it('names a missing file', async () => {
    await expect(imported({ name: 'gone', content: fixturePath('gone') })).rejects.toThrow(
      'gone: There is no such file',
    );
  });

  it('applies a command line to a capture, and notes what it ignored', async () => {
    const result = await imported(fileOf(fixture('capture.json')), {
      commandLine: 'kernel.oom.critical-mb=99 zvb.slot=a',
    });
    expect(systemOf(result).bootOptions['kernel.oom.critical-mb']).toBe(99);
    expect(result.account.skipped.join()).toContain('zvb.slot');
  });

  it('turns compression on for a system that was compressing', async () => {
    expect(
      systemOf(await imported(fileOf(fixture('snapshot.json')))).bootOptions['kernel.compression.strategy'],
    ).toBe('lz4');
  });

  it.each(['$hint: #1.json', 'true', '../../x\ny.json', '1e3', '- [a], {b}'])(
    'copes with the file name %j',
    async (name) => {
      const result = await imported(fileOf(fixture('capture.json'), name));
      expect(systemOf(result).capture).toBe(result.inputs[0].name);
      expect(result.inputs[0].name + result.fileName).not.toMatch(/[/\n]/);
    },
  );

  it('converts a trace that needed options into one that needs none', async () => {
    const text = fixture('trace.csv').replaceAll('helper', '"a,""b"""');
    const converted = await imported(fileOf(iconv.encode(text, 'latin1'), 't.csv'), { encoding: 'latin1' });
    expect(converted.inputs[0].name).toBe('t.pages.csv.gz');
    expect(await traceOf(converted)).toEqual(await traceOf(await imported(fileOf(text))));
  });

  it('reads a trace in a legacy code page as the clean one, with a note', async () => {
    const text = fixture('trace.csv');
    const converted = await imported(fileOf(iconv.encode(text, 'windows-1252'), 't.csv'));
    expect(converted.account.warnings).toMatchObject([{ file: 't.csv', line: 2 }]);
    expect(await traceOf(converted)).toEqual(await traceOf(await imported(fileOf(text))));
  });

  it('hints a sparse file a chunk at a time', async () => {
    const result = await imported(fileOf('page\n1\n2\n1000000'), {
      columns: 'offset=page',
      offsetUnit: '4KiB',
    });
    expect(result.text).toContain('prefetchAs: $hint');
    expect(rowsOf(await traceOf(result)).map((row) => row.split(' data ')[1])).toEqual([
      '0+32 prefetch',
      '1+1 read',
      '2+1 read',
      '1000000+32 prefetch',
      '1000000+1 read',
    ]);
  });

  it('reports progress up to the size of the file', async () => {
    const file = fileOf(fixture('trace.csv') + '2000,app,heap,anonymous,0,1,read\n'.repeat(70_000));
    const shares = [];
    await importFile({ file, onProgress: (done, total) => shares.push(Math.floor((10 * done) / total)) });
    expect(shares).toEqual([4, 9, 10]);
  });

  it('finds the maps of a Lackey log among the files, or beside it', async () => {
    const [maps, csv, log] = ['app.maps.txt', 'trace.csv', 'app.lackey.txt'].map((name) =>
      fileOf(fixture(name)),
    );
    expect(await pairFiles([maps, csv, log])).toEqual([{ file: csv }, { file: log, maps }]);
    expect(
      (await imported({ name: 'app.lackey.txt', content: fixturePath('app.lackey.txt') })).figures.rows,
    ).toBe(7);
  });
});

describe.skipIf(!SHARED_DIR)('real samples', () => {
  it('counts the Fuchsia capture', async () => {
    const { figures } = await imported(sharedFile('captures/fuchsia-test-snapshot.json'));
    expect(figures).toMatchObject({ processes: 90, vmos: 6253, pagerBackedBytes: 71_155_712 });
  });

  it('splits the CloudPhysics disk trace into pages', async () => {
    const options = { columns: 'offset=lbn,length=size', timeUnit: 's', offsetUnit: '512' };
    const { figures } = await imported(sharedFile('traces/cloudPhysicsIO.csv'), options);
    expect(figures).toMatchObject({ rows: 113_872, distinctPages: 269_210 });
  });

  it.each([
    [
      'python3-import-json.csv',
      { rows: 16_414, pageReferences: 54_618, pagerPages: 1107, anonymousPages: 641 },
    ],
    ['python3-excerpt.lackey.txt', { pagerPages: 54, anonymousPages: 24 }],
  ])('counts the pages of %s', async (name, expected) => {
    expect((await imported(sharedFile(`traces/${name}`))).figures).toMatchObject(expected);
  });
});

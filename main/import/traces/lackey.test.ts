import { describe, expect, it } from 'vitest';
import { fileOf, fixture, rowsOf } from '../testing/files';
import { readLackeyTrace } from './lackey';

const [LOG, MAPS] = [fixture('app.lackey.txt'), fixture('app.maps.txt')];
const read = (log, maps = MAPS) => readLackeyTrace(fileOf(log, 'log'), fileOf(maps, 'maps'), {});

describe('a Lackey log', () => {
  it('becomes references to pages of files and mappings', async () => {
    const { trace, account } = await read(LOG);
    expect(rowsOf(trace)).toEqual([
      '0 app app 4+2 read',
      '0 app app 3+2 execute',
      '1 app heap 0+1 write',
      '2 app stack 1+1 read',
      '2 app stack 1+1 write',
      '3 app anon-1 0+1 read',
      '3 app unmapped-0x0 36864+1 read',
    ]);
    expect(account.assumed).toContain('1 reference outside the map went to anonymous memory.');
    expect(account.skipped).toContain("1 reference to Valgrind's own files.");
    expect(account.skipped).toContain('1 line of other output (line 7: "hello from the program").');
  });

  it('lists a page once in each millisecond', async () => {
    const { trace } = await read('I  00401000,4\n'.repeat(1_000_010));
    expect(rowsOf(trace)).toEqual(['0 program app 3+1 execute', '999999 program app 3+1 execute']);
  });

  it('keeps apart two files of one base name', async () => {
    const { trace } = await read(LOG, `${MAPS}09000000-09001000 r--p 00000000 08:01 13 /other/app`);
    expect(trace.vmos.filter((vmo) => vmo.kind === 'pager').map((vmo) => vmo.name)).toEqual([
      '/opt/demo/app',
      '/other/app',
    ]);
  });

  it('takes shared memory for anonymous, and reads a program name with spaces', async () => {
    const { trace } = await read(fixture('shm.lackey'), fixture('shm.maps'));
    expect(rowsOf(trace)).toEqual([
      '0 photo viewer photo viewer 0+1 execute',
      '0 photo viewer frames#77 0+3 write',
    ]);
    expect(trace.vmos.map((vmo) => vmo.kind)).toEqual(['pager', 'anonymous']);
  });

  it.each([
    ['/run/shm/x', 'anonymous'],
    ['/memfd:wayland (deleted)', 'anonymous'],
    ['/SYSV00000000 (deleted)', 'anonymous'],
    ['/dev/ashmem/dalvik (deleted)', 'anonymous'],
    ['/anon_hugepage (deleted)', 'anonymous'],
    ['/dev/dri/card0', 'anonymous'],
    ['/home/dev/shm/x', 'pager'],
    ['/usr/lib/old.so (deleted)', 'pager'],
  ])('takes %s for %s', async (path, kind) => {
    const { trace } = await read(' L 00001000,4', `1000-2000 rw-s 0 00:01 5 ${path}`);
    expect(trace.vmos[0].kind).toBe(kind);
  });

  it('joins the mappings of one shared object, and no others', async () => {
    const maps = [5, 5, 6].map((inode, at) => `${at + 1}000-${at + 2}000 rw-s 0 00:01 ${inode} /memfd:a`);
    const { trace } = await read(' L 00001000,4\n L 00002000,4\n L 00003000,4', maps.join('\n'));
    expect(trace.vmos.map((vmo) => `${vmo.name} ${vmo.sizePages}`)).toEqual(['memfd:a#5 1', 'memfd:a#6 1']);
  });

  it("refuses a broken reference, a log without any, and another run's map", async () => {
    await expect(read(`${LOG} L 00402f\n`)).rejects.toThrow('log:14: " L 00402f" is not a whole reference');
    await expect(read('==7== Lackey')).rejects.toThrow('--trace-mem=yes');
    await expect(read(LOG, MAPS.split('\n')[1])).rejects.toThrow('outside every mapping of maps');
  });
});

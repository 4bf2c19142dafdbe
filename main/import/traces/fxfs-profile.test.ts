import { describe, expect, it } from 'vitest';
import { fileOf, merkleRoot, objectId, profileOf, rowsOf } from '../testing/files';
import { readFxfsProfile } from './fxfs-profile';

describe('an Fxfs boot profile', () => {
  it.each([
    ['fxfs-blobs', merkleRoot(0xab), `blob-${'ab'.repeat(32)}`],
    ['fxfs-files', objectId(77), 'file-77'],
  ])('is read across blocks in the layout %s', async (expected, id, name) => {
    const pages = Array.from({ length: 300 }, (_, index) => 299 - index);
    const { layout, trace } = await readFxfsProfile(
      fileOf(profileOf(pages.map((page) => [id, page * 4096]))),
    );
    expect(layout).toBe(expected);
    expect(rowsOf(trace)).toEqual([
      ...pages.map((page) => `0 boot ${name} ${page}+1 prefetch`),
      ...[9, 8, 7, 6, 5, 4, 3, 2, 1, 0].map((chunk) => `0 boot ${name} ${32 * chunk}+32 read`),
    ]);
  });

  it('does not take two file records for one blob record', async () => {
    const file = fileOf(
      profileOf([
        [objectId(5), 0],
        [objectId(6), 4096],
      ]),
    );
    expect((await readFxfsProfile(file)).layout).toBe('fxfs-files');
    expect((await readFxfsProfile(file, 'fxfs-blobs')).trace.vmos).toHaveLength(1);
  });

  it('refuses a cut record, and data after the end', async () => {
    const bytes = profileOf([
      [merkleRoot(1), 0],
      [merkleRoot(2), 0],
    ]);
    await expect(readFxfsProfile(fileOf(bytes.subarray(0, 60)))).rejects.toThrow(
      'at byte 40, a record is cut short',
    );
    await expect(readFxfsProfile(fileOf(Buffer.concat([bytes, bytes])))).rejects.toThrow(
      'at byte 80, data follows',
    );
  });
});

import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import type { Problem } from '@engine/input/input-error';
import { ChunkDecoder, decodeText } from './decode';

const TEXT = 'name: café 東京\nsize: 4KiB\n';

describe('decodeText', () => {
  it.each([
    ['utf-8', true],
    ['utf-8', false],
    ['utf-16le', true],
    ['utf-16le', false],
    ['utf-16be', true],
    ['utf-16be', false],
    ['utf-32le', true],
  ])('recognises %s (byte-order mark: %s)', (encoding, addBOM) => {
    expect(decodeText(iconv.encode(TEXT, encoding, { addBOM }), 'f')).toBe(TEXT);
  });

  it('guesses no code page without a place for the note, and reads it once named', () => {
    const bytes = iconv.encode('a: 1\r\nname: café au lait\r\n', 'windows-1252');
    expect(() => decodeText(bytes, 'f')).toThrow(/^f:2: .*caf.*not UTF-8.*--encoding/);
    expect(decodeText(bytes, 'f', { encoding: 'CP1252' })).toBe('a: 1\nname: café au lait\n');
  });

  it.each([
    ['windows-1252', 'Café – “Größe” à 200µs'],
    ['windows-1252', 'the app’s heap'],
    ['windows-1252', '«\u00a0créée\u00a0» „Gruß“'],
    ['windows-1251', 'Нехватка памяти в камере'],
    ['shift_jis', 'カメラの表示'],
    ['gbk', '相机内存不足'],
    ['euc-kr', '카메라 메모리'],
  ])('recognises %s in %j, and says so', (encoding, name) => {
    const warnings: Problem[] = [];
    const bytes = iconv.encode(`a: 1\r\nname: ${name}\r\nb: 2`, encoding);
    expect(decodeText(bytes, 'f', { warnings })).toBe(`a: 1\nname: ${name}\nb: 2`);
    expect(warnings).toMatchObject([{ file: 'f', line: 2 }]);
    expect(warnings[0].message).toContain(`read as ${encoding}: "name: ${name.slice(0, 5)}`);
  });

  it('reads a Western word in a UTF-8 file, whichever chunk it is in', () => {
    const bytes = Buffer.concat([
      Buffer.from('東京 é\r\n\r\n'),
      Buffer.from('Zoë\n', 'latin1'),
      Buffer.from('ü\n'),
    ]);
    for (let cut = 0; cut <= bytes.length; cut++) {
      const warnings: Problem[] = [];
      const decoder = new ChunkDecoder(bytes, 'f', { warnings });
      const chunks = [bytes.subarray(0, cut), bytes.subarray(cut), undefined];
      expect(chunks.map((chunk) => decoder.decode(chunk)).join('')).toBe('東京 é\n\nZoë\nü\n');
      expect(warnings).toMatchObject([{ line: 3, message: expect.stringContaining('"Zoë"') }]);
    }
  });

  it.each([
    ['shift_jis', '日本'],
    ['euc-kr', '메모리'],
    ['gbk', '内存监控'],
    ['windows-1251', 'РАБОТА'],
  ])('refuses too little %s to tell: %j', (encoding, name) => {
    expect(() => decodeText(iconv.encode(`name: ${name}\n`, encoding), 'f', { warnings: [] })).toThrow(
      /^f:1: .*--encoding/,
    );
  });

  it('keeps a character whole in a word longer than a chunk', () => {
    const bytes = Buffer.from('東'.repeat(5000));
    const decoder = new ChunkDecoder(bytes, 'f');
    const chunks = [bytes.subarray(0, 7001), bytes.subarray(7001), undefined];
    expect(chunks.map((chunk) => decoder.decode(chunk)).join('')).toBe('東'.repeat(5000));
  });

  it('trusts a byte-order mark over the named encoding', () => {
    expect(decodeText(Buffer.from(`\ufeff${TEXT}`), 'f', { encoding: 'windows-1252' })).toBe(TEXT);
  });

  it('refuses binary data, unknown encodings and bytes outside the named one', () => {
    expect(() => decodeText(Buffer.alloc(8), 'f')).toThrow('binary data');
    expect(() => decodeText(Buffer.from('a'), 'f', { encoding: 'constructor' })).toThrow(
      'not a known encoding',
    );
    expect(() => decodeText(Buffer.from([0x61, 0x81]), 'f', { encoding: 'windows-1252' })).toThrow(
      'not in the encoding',
    );
  });

  it('drops a code fence around the whole text, and no other', () => {
    expect(decodeText(Buffer.from('```yaml\r\na: 1\r\n```\r\n'), 'f')).toBe('\na: 1\n');
    expect(decodeText(Buffer.from('a: |\n  ```\n  b\n  ```\n'), 'f')).toBe('a: |\n  ```\n  b\n  ```\n');
  });

  it('joins characters and line ends that chunks split', () => {
    const bytes = Buffer.from('é\r\n東\rx\r\n\r\n');
    const decoder = new ChunkDecoder(bytes, 'f');
    expect([...bytes].map((byte) => decoder.decode(Uint8Array.of(byte))).join('')).toBe('é\n東\nx\n\n');
  });
});

import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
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

  it('refuses to guess a code page, and reads it once named', () => {
    const bytes = iconv.encode('a: 1\r\nname: café au lait\r\n', 'windows-1252');
    expect(() => decodeText(bytes, 'f')).toThrow(/^f:2: .*caf.*not UTF-8.*--encoding/);
    expect(decodeText(bytes, 'f', 'CP1252')).toBe('a: 1\nname: café au lait\n');
  });

  it('trusts a byte-order mark over the named encoding', () => {
    expect(decodeText(Buffer.from(`\ufeff${TEXT}`), 'f', 'windows-1252')).toBe(TEXT);
  });

  it('refuses binary data, unknown encodings and bytes outside the named one', () => {
    expect(() => decodeText(Buffer.alloc(8), 'f')).toThrow('binary data');
    expect(() => decodeText(Buffer.from('a'), 'f', 'constructor')).toThrow('not a known encoding');
    expect(() => decodeText(Buffer.from([0x61, 0x81]), 'f', 'windows-1252')).toThrow('not in the encoding');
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

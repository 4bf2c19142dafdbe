import iconv from 'iconv-lite';
import { InputError } from '@engine/input/input-error';
import { quote } from '@engine/input/text';
import { optionError } from '../options';

/** Longer marks come first, as UTF-32's begins with UTF-16's. */
const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const SNIFFED_BYTES = 4096;
const REPLACEMENT = '\ufffd';

const markedEncoding = (head: Uint8Array): string | undefined =>
  BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => head[at] === byte))?.[0];

/** Three zero bytes in a row occur in no text but UTF-32, which is known by its mark. */
export const isBinary = (head: Uint8Array): boolean =>
  markedEncoding(head) === undefined && Buffer.from(head.subarray(0, SNIFFED_BYTES)).includes('\0\0\0');

/** Our formats are mostly ASCII, which in UTF-16 has a zero in every other byte. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  const sample = head.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= sample.length / 8) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Turns a file's bytes, a chunk at a time, into text with `\n` line ends and no byte-order mark. */
export class ChunkDecoder {
  private readonly encoding: string;
  /** Unlike iconv's, this decoder tells a damaged byte from a replacement character that the file holds. */
  private readonly utf8 = new TextDecoder('utf-8', { fatal: true });
  private readonly other?: ReturnType<typeof iconv.getDecoder>;
  private line = 1;
  private afterReturn = false;

  /** What the file's `head` shows of its encoding overrules the `stated` one. */
  constructor(
    head: Uint8Array,
    private readonly file: string,
    stated?: string,
  ) {
    if (stated && (!iconv.encodingExists(stated) || /^(base64|hex|_)/i.test(stated))) {
      const suggestion = 'Use a name such as windows-1252, windows-1251, shift_jis, gbk or euc-kr.';
      throw optionError('encoding', `${quote(stated)} is not a known encoding`, suggestion);
    }
    if (isBinary(head)) throw new InputError({ file, message: 'The file holds binary data, not text' });
    this.encoding = markedEncoding(head) ?? unmarkedUtf16(head) ?? (stated || 'utf-8');
    if (!/^utf-?8$/i.test(this.encoding)) this.other = iconv.getDecoder(this.encoding as iconv.Encoding);
  }

  /** Without a chunk, ends the file. */
  decode(chunk?: Uint8Array): string {
    const raw = this.other ? this.decodeOther(this.other, chunk) : this.decodeUtf8(chunk);
    const rest = this.afterReturn && raw.startsWith('\n') ? raw.slice(1) : raw;
    if (raw !== '') this.afterReturn = raw.endsWith('\r');
    const text = withPlainLineEnds(rest);
    this.line += countLineEnds(text);
    return text;
  }

  private decodeUtf8(chunk?: Uint8Array): string {
    try {
      return this.utf8.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw this.undecodable(new TextDecoder().decode(chunk));
    }
  }

  private decodeOther(decoder: ReturnType<typeof iconv.getDecoder>, chunk?: Uint8Array): string {
    const text = chunk ? decoder.write(Buffer.from(chunk)) : (decoder.end() ?? '');
    if (!/^utf/i.test(this.encoding) && text.includes(REPLACEMENT)) throw this.undecodable(text);
    return text;
  }

  private undecodable(lossyText: string): InputError {
    // The chunk may begin inside a sound character, whose remainder is not the fault.
    const text = withPlainLineEnds(lossyText);
    const at = text.search(/[^\ufffd]\ufffd/) + 1;
    const near = text.slice(Math.max(text.lastIndexOf('\n', at) + 1, at - 20), at + 20).split('\n')[0];
    return new InputError({
      file: this.file,
      line: this.line + countLineEnds(text.slice(0, at)),
      message: this.other
        ? `The text near ${quote(near)} is not in the encoding ${this.encoding}`
        : `The text near ${quote(near)} is not UTF-8, and the file does not say which code page it uses`,
      suggestion:
        'Save it as UTF-8, or name its encoding, as in --encoding windows-1252 (or windows-1251, shift_jis, gbk, euc-kr).',
    });
  }
}

const withPlainLineEnds = (text: string): string =>
  text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;

/**
 * A whole file as text with `\n` line ends. Unicode is recognised; a legacy code page cannot be told
 * reliably from its bytes, so it must be named in `encoding`.
 */
export function decodeText(bytes: Uint8Array, file: string, encoding?: string): string {
  const decoder = new ChunkDecoder(bytes, file, encoding);
  return withoutCodeFence(decoder.decode(bytes) + decoder.decode());
}

/** Text copied from a README or a chat may bring its fence. Its lines stay, so that line numbers hold. */
function withoutCodeFence(text: string): string {
  const opening = /^```[\w-]*(?=\n)/.exec(text)?.[0];
  const trimmed = text.trimEnd();
  return opening && trimmed.endsWith('\n```') ? trimmed.slice(opening.length, -'```'.length) : text;
}

import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InputError, type Problem } from '@engine/input/input-error';
import { quote } from '@engine/input/text';
import { adviseOption, optionError } from '../options';
import { decodeGuessed, guessCodePage, LEAST_WORD_BYTE } from './code-pages';

/** Longer marks come first, as UTF-32's begins with UTF-16's. */
const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const SNIFFED_BYTES = 4096;
/** The most of an unfinished word that waits for the next chunk. */
const HELD_BYTES = 4096;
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

export interface Decoding {
  /** What the file's first bytes show of its encoding overrules this. */
  encoding?: string;
  /** Takes the note that a code page was guessed. Without it none is, as a guess must never be silent. */
  warnings?: Problem[];
  /** Drops zero bytes, which a serial line or a power cut leaves in a log, and takes no file for binary. */
  dropsZeros?: boolean;
}

/** Where bytes can be cut without splitting a word or, failing that, a UTF-8 character. */
function wholeLength(bytes: Buffer): number {
  const from = Math.max(0, bytes.length - HELD_BYTES);
  const tail = bytes.subarray(from);
  const wordsEnd = tail.findLastIndex((byte) => byte < LEAST_WORD_BYTE) + 1;
  if (wordsEnd > 0 || from === 0) return from + wordsEnd;
  return (
    from +
    Math.max(
      0,
      tail.findLastIndex((byte) => byte >> 6 !== 0b10),
    )
  );
}

/** Turns a file's bytes, a chunk at a time, into text with `\n` line ends and no byte-order mark. */
export class ChunkDecoder {
  private encoding: string;
  private readonly named?: ReturnType<typeof iconv.getDecoder>;
  private readonly warnings?: Problem[];
  private readonly dropsZeros?: boolean;
  private isGuessed = false;
  private sawUtf8 = false;
  private held = Buffer.alloc(0);
  private atStart = true;
  private line = 1;
  private afterReturn = false;

  constructor(
    head: Uint8Array,
    private readonly file: string,
    { encoding: stated, warnings, dropsZeros }: Decoding = {},
  ) {
    if (stated && (!iconv.encodingExists(stated) || /^(base64|hex|_)/i.test(stated))) {
      const suggestion = 'Use a name such as windows-1252, windows-1251, shift_jis, gbk or euc-kr.';
      throw optionError('encoding', `${quote(stated)} is not a known encoding`, suggestion);
    }
    this.dropsZeros = dropsZeros;
    if (isBinary(head) && !dropsZeros)
      throw new InputError({ file, message: 'The file holds binary data, not text' });
    this.encoding =
      markedEncoding(head) ?? (isBinary(head) ? undefined : unmarkedUtf16(head)) ?? (stated || 'utf-8');
    if (!/^utf-?8$/i.test(this.encoding)) this.named = iconv.getDecoder(this.encoding as iconv.Encoding);
    if (!stated) this.warnings = warnings;
  }

  /** Without a chunk, ends the file. */
  decode(chunk?: Uint8Array): string {
    const raw = this.named ? this.decodeNamed(this.named, chunk) : this.decodeUnnamed(chunk);
    const skipped = this.atStart ? '\ufeff' : this.afterReturn ? '\n' : undefined;
    if (raw !== '') [this.atStart, this.afterReturn] = [false, raw.endsWith('\r')];
    const text = withPlainLineEnds(raw !== '' && raw[0] === skipped ? raw.slice(1) : raw);
    this.line += countLineEnds(text);
    return this.dropsZeros ? text.replaceAll('\0', '') : text;
  }

  private decodeNamed(decoder: ReturnType<typeof iconv.getDecoder>, chunk?: Uint8Array): string {
    return this.checked(chunk ? decoder.write(Buffer.from(chunk)) : (decoder.end() ?? ''));
  }

  /** As UTF-8, until some bytes are not. */
  private decodeUnnamed(chunk?: Uint8Array): string {
    const all = chunk ? Buffer.concat([this.held, chunk]) : this.held;
    const bytes = all.subarray(0, chunk ? wholeLength(all) : all.length);
    this.held = all.subarray(bytes.length);
    if (this.isGuessed) return this.checked(decodeGuessed(bytes, this.encoding));
    if (isUtf8(bytes)) {
      this.sawUtf8 ||= !isAscii(bytes);
      return bytes.toString();
    }
    const lossy = bytes.toString();
    const guess = guessCodePage(bytes, this.sawUtf8);
    if (!guess || !this.warnings) throw this.undecodable(lossy);
    [this.encoding, this.isGuessed] = [guess, true];
    const text = this.checked(decodeGuessed(bytes, guess));
    const { line } = this.excerpt(lossy, lossy.indexOf(REPLACEMENT));
    const shown = withPlainLineEnds(text).split('\n')[line - this.line + this.splitLineEnds(text)];
    const { near } = this.excerpt(shown, shown.search(/[^ -~\t]/));
    this.warnings.push({
      file: this.file,
      line,
      message: `The text is not UTF-8, and was read as ${guess}: ${quote(near)}`,
      suggestion: 'If that is misspelled, save the file as UTF-8 or name its encoding.',
    });
    return text;
  }

  private checked(text: string): string {
    if (!/^utf/i.test(this.encoding) && text.includes(REPLACEMENT)) throw this.undecodable(text);
    return text;
  }

  /** 1 if the text begins with the rest of a line end that the last chunk began. */
  private splitLineEnds(text: string): number {
    return Number(this.afterReturn && text.startsWith('\n'));
  }

  private excerpt(text: string, at: number): { line: number; near: string } {
    const before = withPlainLineEnds(text.slice(0, at));
    const near =
      before.slice(before.lastIndexOf('\n') + 1).slice(-20) + text.slice(at, at + 20).split(/[\r\n]/)[0];
    return { line: this.line + countLineEnds(before) - this.splitLineEnds(text), near };
  }

  private undecodable(lossyText: string): InputError {
    const { line, near } = this.excerpt(lossyText, lossyText.indexOf(REPLACEMENT));
    return new InputError({
      file: this.file,
      line,
      message:
        this.named || this.isGuessed
          ? `The text near ${quote(near)} is not in the encoding ${this.encoding}`
          : `The text near ${quote(near)} is not UTF-8, and the file does not say which code page it uses`,
      ...adviseOption(
        'encoding',
        (option) =>
          `Save it as UTF-8, or name its encoding with ${option}: windows-1252, windows-1251, shift_jis, gbk, euc-kr or another.`,
      ),
    });
  }
}

const withPlainLineEnds = (text: string): string =>
  text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;

/** A whole file as text with `\n` line ends. */
export function decodeText(bytes: Uint8Array, file: string, decoding?: Decoding): string {
  const decoder = new ChunkDecoder(bytes, file, decoding);
  return withoutCodeFence(decoder.decode(bytes) + decoder.decode());
}

/** Text copied from a README or a chat may bring its fence. Its lines stay, so that line numbers hold. */
function withoutCodeFence(text: string): string {
  const opening = /^```[\w-]*(?=\n)/.exec(text)?.[0];
  const trimmed = text.trimEnd();
  return opening && trimmed.endsWith('\n```') ? trimmed.slice(opening.length, -'```'.length) : text;
}

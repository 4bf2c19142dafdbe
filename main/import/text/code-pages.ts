/**
 * Tells a legacy code page from the shape of its words. The syntax of every format that we read is ASCII, so a
 * wrong guess can only misspell a name; even so, bytes that fit two code pages, or none, get no guess.
 */
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

const WESTERN = 'windows-1252';

/** No code page uses a byte below this inside a character, so these bytes separate words in all of them. */
export const LEAST_WORD_BYTE = 0x30;

/** This and the patterns below are for bytes, held one to a character. */
const FOREIGN_WORD = /(?<![\x30-\xff])[\x30-\x7f]*[\x80-\xff][\x30-\xff]*/g;

/** Unassigned and rare signs, UTF-8 read as Western, and more accents in a row than its languages have. */
const NOT_WESTERN =
  /[\x81\x83\x86-\x89\x8b\x8d\x8f\x90\x98\x9b\x9d]|[\xc2\xc3][\x80-\xbf]|[\xc0-\xff]{3}|[\x80-\xff]{4}/;
const NOT_CYRILLIC =
  /[^ -\x7f\x85\x91-\x97\xa0\xa8\xaa\xab\xaf\xb2\xb3\xb8-\xbb\xbf-\xff]|[\xe0-\xff][\xc0-\xdf]/;
const JAPANESE = /[\x81-\x84\x88-\x9f\xe0-\xea][\x40-\x7e\x80-\xfc]/g;
const KOREAN = /[\xa1-\xa3\xb0-\xc8][\xa1-\xfe]/g;
const CHINESE = /[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/g;
/** Eight two-byte characters. */
const LONG_RUN = /[\xa1-\xfe]{16}/;

/** Whether every byte outside ASCII belongs to one of these two-byte characters. */
const isMadeOf = (character: RegExp, words: string): boolean =>
  !/[\x80-\xff]/.test(words.replace(character, ''));

/** Each asks for its script's everyday characters only, and for enough of them to rule out chance. */
const FITS: Record<string, (words: string) => boolean> = {
  [WESTERN]: (words) => !NOT_WESTERN.test(words),
  'windows-1251': (words) => !NOT_CYRILLIC.test(words) && /[\xc0-\xff]{3}/.test(words),
  shift_jis: (words) => isMadeOf(JAPANESE, words) && /[\x81-\x9f].[\x81-\x9f]./.test(words),
  // Korean's bytes are among those of Chinese, but only Korean puts spaces between its words.
  'euc-kr': (words) =>
    isMadeOf(KOREAN, words) && /[\xa1-\xfe]{4} [\xa1-\xfe]{4}/.test(words) && !LONG_RUN.test(words),
  gbk: (words) =>
    isMadeOf(CHINESE, words) && (isMadeOf(KOREAN, words) ? LONG_RUN : /[\xa1-\xfe]{4}/).test(words),
};

const bytesOf = (word: string): Buffer => Buffer.from(word, 'latin1');

/** The one code page that fits bytes that are not UTF-8. Only Western text is believed to lie among UTF-8. */
export function guessCodePage(bytes: Buffer, followsUtf8: boolean): string | undefined {
  const words = [...new Set(bytes.toString('latin1').match(FOREIGN_WORD))];
  const [all, damaged] = [words, words.filter((word) => !isUtf8(bytesOf(word)))].map((list) =>
    list.join(' '),
  );
  if (damaged === '') return undefined;
  const fitting = Object.keys(FITS).filter((name) =>
    name === WESTERN ? FITS[name](damaged) : !followsUtf8 && FITS[name](all),
  );
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** Whole words in a guessed code page. An editor may leave Western words in a UTF-8 file, so those may mix. */
export function decodeGuessed(bytes: Buffer, codePage: string): string {
  if (codePage !== WESTERN) return iconv.decode(bytes, codePage as iconv.Encoding);
  const decoded = new Map<string, string>();
  return bytes.toString('latin1').replace(FOREIGN_WORD, (word) => {
    if (!decoded.has(word)) {
      const each = bytesOf(word);
      decoded.set(word, isUtf8(each) ? each.toString() : iconv.decode(each, WESTERN));
    }
    return decoded.get(word)!;
  });
}

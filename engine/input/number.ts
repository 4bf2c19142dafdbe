import { InputError } from './input-error';

const HEXADECIMAL = /^0x[\da-f]+$/i;
const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const DECIMAL_COMMA = /^[-+]?\d+,\d+(e[-+]?\d+)?$/i;
const ONE_COMMA_GROUP = /^[-+]?[1-9]\d{0,2},\d{3}$/;
const GROUPED = /^[-+]?[1-9]\d{0,2}([,_'\s])\d{3}(\1\d{3})*(\.\d+)?$/;

/**
 * Reads a number as people write them: `0x1000`, `1e6`, `1,5` or `1,048,576`. Gives undefined for other text,
 * and refuses `1,500`, which has two readings.
 */
export function parseNumber(written: string): number | undefined {
  const text = written.trim();
  if (DECIMAL.test(text) || HEXADECIMAL.test(text)) return Number(text);
  if (ONE_COMMA_GROUP.test(text)) {
    throw new InputError({
      message: `"${text}" is ambiguous: the comma may mark decimals or thousands`,
      suggestion: `Write ${Number(text.replace(',', '.'))} or ${text.replace(',', '')}.`,
    });
  }
  if (DECIMAL_COMMA.test(text)) return Number(text.replace(',', '.'));
  return GROUPED.test(text) ? Number(text.replace(/[,_'\s]/g, '')) : undefined;
}

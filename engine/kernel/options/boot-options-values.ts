/** The value of a boot option: as a person means it, and as the kernel reads it from a command line. */
import { InputError } from '../../input/input-error';
import { parseNumber } from '../../input/number';
import { suggest } from '../../input/suggest';
import { fold, parseBoolean, quote } from '../../input/text';
import { BOOT_OPTIONS, type BootOptionInfo, type BootOptionName, type BootOptions } from './boot-options';

export type BootOptionValue = BootOptions[BootOptionName];

export function parseBootOptionValue(name: BootOptionName, text: string): BootOptionValue {
  const option: BootOptionInfo = BOOT_OPTIONS[name];
  const refuse = (suggestion?: string): never => {
    throw new InputError({ message: `${name} cannot be ${quote(text)}`, suggestion });
  };
  if (option.type === 'boolean') return parseBoolean(text) ?? refuse('Write true or false.');
  if (option.type === 'choice') {
    const value = option.values.find((candidate) => fold(candidate) === fold(text));
    return (value as BootOptionValue | undefined) ?? refuse(suggest(text, option.values));
  }
  const value = parseNumber(text);
  if (value !== undefined && Number.isInteger(value) && value >= option.min && value <= option.max)
    return value;
  return refuse(
    `Write a whole number from ${option.min} to ${option.max}${option.unit && ` (${option.unit})`}.`,
  );
}

/** Lower-case hexadecimal, else octal, else decimal (`lib/boot-options/boot-options.cc:ParseInt`). */
export function kernelInteger(text: string): number | undefined {
  const digits = text.replace(/^\+/, '');
  if (/^0[0-7]+$/.test(digits)) return parseInt(digits, 8);
  return /^(0x[\da-f]+|\d+)$/.test(digits) ? Number(digits) : undefined;
}

export interface KernelReading {
  value: BootOptionValue;
  /** Set where the kernel's reading may not be what the writer meant. */
  surprise?: string;
}

/** What the kernel makes of a value. One that nobody could read, or that is out of range, is refused. */
export function readAsKernel(name: BootOptionName, text: string): KernelReading {
  const option: BootOptionInfo = BOOT_OPTIONS[name];
  const because = (value: BootOptionValue, reason: string): KernelReading => ({
    value,
    surprise: `${name} is ${value}, as the kernel reads ${quote(text)}: ${reason}`,
  });
  if (option.type === 'boolean') {
    if (['false', '0', 'off'].includes(text)) return { value: false };
    return text === '' || parseBoolean(text)
      ? { value: true }
      : because(true, 'only false, 0 and off are false');
  }
  const integer = option.type === 'integer' ? kernelInteger(text) : undefined;
  const value = parseBootOptionValue(name, String(integer ?? text));
  if (integer !== undefined)
    return integer === Number(text.replace('+', '')) ? { value } : because(value, 'a leading 0 is octal');
  if (value === text) return { value };
  return because(
    option.default as BootOptionValue,
    `it cannot read that spelling of ${value}, so it uses the default`,
  );
}

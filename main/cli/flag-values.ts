/** Readers of flags' values. Commander turns what they throw into a usage error. */
import { InvalidArgumentError } from 'commander';
import { LIMITS } from '@engine/input/limits';
import type { Shard } from '../lab/contract/runs';

export const wholeNumber =
  (least: number, most = Number.MAX_SAFE_INTEGER) =>
  (text: string): number => {
    const value = /^\s*\d+\s*$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    const range =
      most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `${least} to ${most.toLocaleString('en')}`;
    throw new InvalidArgumentError(`Give a whole number, ${range}.`);
  };

export const seedCount = wholeNumber(1, LIMITS.trials);

/** `32` is seeds 1 to 32; `7,` and `3,10..20` are lists. */
export function seeds(text: string): number | number[] {
  if (!/,|\.\./.test(text)) return seedCount(text);
  const list: number[] = [];
  for (const part of text.replace(/,\s*$/, '').split(',')) {
    const [first, last = first, ...more] = part.split('..').map(wholeNumber(0));
    if (more.length > 0 || last < first) throw new InvalidArgumentError('Write a range as FIRST..LAST.');
    if (list.length + last - first >= LIMITS.trials) {
      throw new InvalidArgumentError(`The limit is ${LIMITS.trials.toLocaleString('en')} trials.`);
    }
    for (let seed = first; seed <= last; seed++) list.push(seed);
  }
  return list;
}

export function shard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text.trim())?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Write I/N, with I from 1 to N, such as 2/8.');
}

export interface Range {
  parameter: string;
  low: string;
  high: string;
}

export function range(text: string): Range {
  const [parameter, low, high] =
    /^([^=]*)=(.*?)\.\.(.*)$/
      .exec(text)
      ?.slice(1)
      .map((part) => part.trim()) ?? [];
  if (parameter && low && high) return { parameter, low, high };
  throw new InvalidArgumentError('Write NAME=LOW..HIGH, such as memory=768MiB..2GiB.');
}

/** `5%` or `0.05`. */
const share =
  (advice: string) =>
  (text: string): number => {
    const [, digits, percent] = /^(\d*[.,]?\d+)\s*(%?)$/.exec(text.trim()) ?? [];
    const value = Number(digits?.replace(',', '.')) / (percent ? 100 : 1);
    if (value > 0 && value < 1) return value;
    throw new InvalidArgumentError(advice);
  };

export const likelihood = share('Give a likelihood between 0 and 100%, such as 5% or 0.05.');
export const precision = share('Give the points either way, from 0.1% to 50%, such as 3% or 0.03.');

export const oneOf =
  <Choice extends string>(choices: readonly Choice[]) =>
  (text: string): Choice => {
    const choice = choices.find((candidate) => candidate === text.trim().toLowerCase());
    if (choice) return choice;
    throw new InvalidArgumentError(`Use one of: ${choices.join(', ')}.`);
  };

export function nonEmpty(text: string): string {
  if (text.trim()) return text;
  throw new InvalidArgumentError('It must not be empty.');
}

/** For a flag that may be given several times. */
export const repeated =
  <Value>(read: (text: string) => Value) =>
  (text: string, earlier: Value[] = []): Value[] => [...earlier, read(text)];

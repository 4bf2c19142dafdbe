/** A script's run as text for people. */
import stringWidth from 'string-width';
import { grouped, quote } from '../input/text';
import type { Mismatch, StepRecord } from './run';
import type { Call, Observation } from './script';
import type { PageRow } from './state-watch';

const LEGEND = `Pages:  0-7 age   i isolated   n don't-need   D dirty   R resident, not aging
        C compressed   M mapped   . absent   ^ always-need`;

const MOST_REQUESTS = 8;
const LONGEST_VALUE = 200;

/** Names stay on one line, and cannot hold terminal controls. */
const named = (name: string): string => (/^[\p{L}\p{N}_.:/ -]{1,80}$/u.test(name) ? name : quote(name));

const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Decimal would round these. A double holds UINT64_MAX as one more. */
const inHex = (value: number): string => `0x${(BigInt(value) - (value === 2 ** 64 ? 1n : 0n)).toString(16)}`;

export function describeCall({ do: verb, ...rest }: Call): string {
  const show = (value: unknown): string => {
    if (typeof value === 'number' && !Number.isSafeInteger(value)) return inHex(value);
    return Array.isArray(value) ? `[${value.join(',')}]` : named(String(value));
  };
  return [verb, ...Object.entries(rest).map(([key, value]) => `${key}=${show(value)}`)].join(' ');
}

function describeRequests(requests: Observation['pagerRequests']): string {
  const shown = requests
    .slice(0, MOST_REQUESTS)
    .map(({ vmo, offset, size }) => `${named(vmo)} [${offset}, ${offset + size})`);
  const more = requests.length > MOST_REQUESTS ? ` and ${grouped(requests.length - MOST_REQUESTS)} more` : '';
  return (shown.join(', ') || 'none') + more;
}

export function describeMismatch({ key, expected, observed }: Mismatch): string {
  const show = (value: unknown): string => {
    if (key === 'pagerRequests') return describeRequests(value as Observation['pagerRequests']);
    const text = JSON.stringify(value) ?? 'nothing';
    return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}...` : text;
  };
  return `${key}: expected ${show(expected)}, observed ${show(observed)}`;
}

function describeRow({ name, pages, alwaysNeed, hiddenPages }: PageRow, width: number): string[] {
  const padding = ' '.repeat(width - stringWidth(named(name)));
  const row = `${named(name)}${padding}  ${pages || '(no pages)'}${hiddenPages > 0 ? ` and ${grouped(hiddenPages)} more` : ''}`;
  const marks = Array.from(pages, (_, page) => (alwaysNeed.includes(page) ? '^' : ' '))
    .join('')
    .trimEnd();
  return marks ? [row, `${' '.repeat(width)}  ${marks}`] : [row];
}

export const describeEffects = ({ pagerRequests, faults, reclaimed }: Observation): string[] =>
  [
    faults > 0 && counted(faults, 'fault'),
    reclaimed !== undefined && `reclaimed ${counted(reclaimed, 'page')}`,
    pagerRequests.length > 0 && `pager reads ${describeRequests(pagerRequests)}`,
  ].filter((effect) => effect !== false);

function describeStep({ step, observed, mismatches, changes }: StepRecord, nameWidth: number): string[] {
  const effects = describeEffects(observed);
  return [
    `${describeCall(step.call)} -> ${observed.status}`,
    ...(step.note ? [`// ${step.note.replace(/[\s\p{C}]+/gu, ' ')}`] : []),
    ...(effects.length > 0 ? [effects.join('; ')] : []),
    ...changes.flatMap((row) => describeRow(row, nameWidth)),
    ...mismatches.map((mismatch) => `FAILED ${describeMismatch(mismatch)}`),
  ];
}

export function describeVerdict(records: StepRecord[]): string {
  const failed = records.flatMap(({ mismatches }, index) => (mismatches.length > 0 ? [index + 1] : []));
  return failed.length === 0
    ? `Passed: ${counted(records.length, 'step')}, all as expected.`
    : `Failed: ${failed.length} of ${counted(records.length, 'step')} (${failed.slice(0, 20).join(', ')}${failed.length > 20 ? ', ...' : ''}).`;
}

export function describeRun(name: string, records: StepRecord[]): string {
  const numberWidth = String(records.length).length;
  const nameWidth = records
    .flatMap(({ changes }) => changes)
    .reduce((width, row) => Math.max(width, stringWidth(named(row.name))), 0);
  const lines = records.flatMap((record, index) => {
    const [first, ...rest] = describeStep(record, nameWidth);
    return [
      `${String(index + 1).padStart(numberWidth)}. ${first}`,
      ...rest.map((line) => ' '.repeat(numberWidth + 4) + line),
    ];
  });
  return [named(name), '', ...lines, '', LEGEND, '', describeVerdict(records), ''].join('\n');
}

/** What the names of a table's columns say: which field each holds, and in which unit. */
import { KIB, MIB, PAGE_BYTES } from '@engine/sim/units';

export const FIELDS = ['time', 'process', 'vmo', 'kind', 'offset', 'length', 'op'] as const;
export type Field = (typeof FIELDS)[number];

export const NUMBER_FIELDS = ['time', 'offset', 'length'] as const;
export type NumberField = (typeof NUMBER_FIELDS)[number];

export const SECTOR_BYTES = 512;

/** `Time (µs)` and `time_us` are the same name. */
export const foldName = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace('μ', 'u')
    .replace(/[^\p{L}\p{N}]/gu, '');

export const TIME_HEADER = /^time(?:stamp)?(ns|us|ms|s)?$/;

/** Whether a column is taken for the field without being mapped to it. */
export const isNamedFor = (field: Field, name: string): boolean =>
  field === 'time' ? TIME_HEADER.test(name) : name === field || name === `${field}bytes`;

/** Names that other tools use, folded. They are only ever suggested. */
const LIKELY_NAMES: Partial<Record<Field, RegExp>> = {
  time: /^(ts|clock)$/,
  process: /^(pid|processid|processname|comm)$/,
  vmo: /^(file|path|obj|object|key|dev|device|disk|volume|lun|inode|ino|host)(name|id|number|no)?$/,
  offset:
    /^((byte|file)?offset(ki?b|mi?b|pages|sectors|blocks)?|lbn|lba|pfn|vpn|v?addr(ess)?|(page|sector|block)(number|num|no|index|id)?)$/,
  length:
    /^((io|req|request)?(size|len|length)(bytes|ki?b|mi?b|pages|sectors|blocks)?|(n|nr|num)?(bytes|pages|sectors|blocks)|nrsector|(byte|page|sector|block)count)$/,
  op: /^((io|op|access)?type|operation|opcode|rw|rwbs|access)$/,
};

export const likelyField = (name: string): Field | undefined =>
  FIELDS.find((field) => isNamedFor(field, name) || LIKELY_NAMES[field]?.test(name));

const SIZE_WORDS: [RegExp, number][] = [
  [/byte|addr|^b$/, 1],
  [/^(offset|size|len|length)?ki?b$/, KIB],
  [/^(offset|size|len|length)?mi?b$/, MIB],
  [/page|^pfn$|^vpn$/, PAGE_BYTES],
  [/sector|^lb[an]$/, SECTOR_BYTES],
  [/block/, NaN],
];

/** Bytes in the unit that a folded name mentions, if any. NaN for blocks, which come in every size. */
export const bytesNamedBy = (name: string): number | undefined =>
  SIZE_WORDS.find(([word]) => word.test(name))?.[1];

/** The words that a CSV's `op` and `kind` columns may hold. */
import { suggest } from '@engine/input/suggest';
import { quote } from '@engine/input/text';
import { TraceOp, type TraceVmo } from '@engine/workload/inputs';
import { optionError, optionPairs, type ImportOptions } from '../../options';
import { foldName } from './names';

/** In place of a `TraceOp`: the user asked for such rows to be left out. */
export const SKIP = -1;

const OP_NAMES = new Map<string, number>([...Object.entries(TraceOp), ['skip', SKIP]]);

const meaning = <T>(value: T, words: string): [string, T][] => words.split(' ').map((word) => [word, value]);

/** READ and WRITE in their 10, 12 and 16-byte forms, as block traces record them. */
export const SCSI_OPS = new Map([
  ...meaning<number>(TraceOp.read, '28 a8 88 0x28 0xa8 0x88'),
  ...meaning<number>(TraceOp.write, '2a aa 8a 0x2a 0xaa 0x8a'),
]);

/** A read or write among the flags of Linux's block tracer (RWBS), such as `RA` or `FWFS`. */
export function rwbsOp(cell: string): number | undefined {
  const letter = /^F?([RW])F?A?S?M?$/i.exec(cell.trim())?.[1].toUpperCase();
  return letter === undefined ? undefined : letter === 'R' ? TraceOp.read : TraceOp.write;
}

export const KINDS = new Map([
  ...meaning<TraceVmo['kind']>('pager', 'pager pagerbacked file'),
  ...meaning<TraceVmo['kind']>('anonymous', 'anonymous anon'),
]);

/** From folded word to `TraceOp` or `SKIP`. */
export function opWords(options: ImportOptions): Map<string, number> {
  const words = new Map<string, number>([
    ...meaning(TraceOp.read, 'read r load'),
    ...meaning(TraceOp.write, 'write w store'),
    ...meaning(TraceOp.execute, 'execute exec x'),
    ...meaning(TraceOp.prefetch, 'prefetch zxvmoopprefetch zxvmaropprefetch'),
  ]);
  for (const [word, name] of optionPairs('ops', options.ops)) {
    const op = OP_NAMES.get(name.toLowerCase());
    if (op === undefined)
      throw optionError('ops', `${quote(name)} is not an op`, suggest(name, OP_NAMES.keys()));
    words.set(foldName(word), op);
  }
  return words;
}

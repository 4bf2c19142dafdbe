import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Experiment } from '@engine/experiment/experiment';
import { TraceOp, type ScenarioInputs, type Trace } from '@engine/workload/inputs';
import {
  importFile,
  loadInput,
  type ImportedExperiment,
  type ImportRequest,
  type SourceFile,
} from '../index';

export const SHARED_DIR = process.env.VMOLAB_SHARED_DIR;

export const fixturePath = (name: string) => join(import.meta.dirname, '../fixtures', name);
export const fixture = (name: string) => readFileSync(fixturePath(name), 'utf8');

export const fileOf = (content: string | Uint8Array, name = 'input'): SourceFile => ({
  name,
  content: typeof content === 'string' ? Buffer.from(content) : content,
});

export const sharedFile = (path: string): SourceFile => ({ name: path, content: join(SHARED_DIR!, path) });

export async function imported(file: SourceFile, options?: ImportRequest['options'], maps?: SourceFile) {
  const outcome = await importFile({ file, options, maps });
  if (outcome.kind !== 'imported') throw new Error(`Taken for an ${outcome.kind}`);
  return outcome;
}

export async function inputsOf(experiment: Experiment, { inputs: files }: ImportedExperiment) {
  const inputs: ScenarioInputs = { traces: {}, captures: {} };
  for (const reference of experiment.inputs) {
    const input = await loadInput(reference, files.find(({ name }) => name === reference.path)!.content);
    if (input.kind === 'trace') inputs.traces[reference.path] = input.trace;
    else inputs.captures[reference.path] = input.capture;
  }
  return inputs;
}

/** Each row as "ns process vmo firstPage+pages op". */
export const rowsOf = ({ vmos, timeNs, vmo, firstPage, pageCount, op }: Trace) =>
  Array.from(op, (code, row) => {
    const { process, name } = vmos[vmo[row]];
    return `${timeNs[row]} ${process} ${name} ${firstPage[row]}+${pageCount[row]} ${Object.keys(TraceOp)[code]}`;
  });

/** An Fxfs profile in whole blocks. */
export function profileOf(records: [id: Buffer, offsetBytes: number][]) {
  const size = records[0][0].length + 8;
  const perBlock = Math.floor(4096 / size);
  const bytes = Buffer.alloc(4096 * Math.ceil(records.length / perBlock));
  records.forEach(([id, offsetBytes], index) => {
    const at = 4096 * Math.floor(index / perBlock) + size * (index % perBlock);
    id.copy(bytes, at);
    bytes.writeBigUInt64LE(BigInt(offsetBytes), at + id.length);
  });
  return bytes;
}

export const merkleRoot = (fill: number) => Buffer.alloc(32, fill);
export const objectId = (id: number) => Buffer.from(BigUint64Array.of(BigInt(id)).buffer);

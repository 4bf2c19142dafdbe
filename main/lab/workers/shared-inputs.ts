/** Parsed inputs in shared memory: sending them to a worker copies nothing, however long the trace. */
import { randomUUID } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import type { InputReference } from '@engine/experiment/experiment';
import type { Capture, ScenarioInputs, Trace } from '@engine/workload/inputs';

type Column = Uint8Array | Uint32Array | Float64Array;

export interface SharedInput {
  id: string;
  kind: InputReference['kind'];
  columns: Record<string, Column>;
  /** All but the typed arrays, which each thread rebuilds once. */
  serialised: Uint8Array;
}

/** By path, as the experiment wrote it. */
export type SharedInputs = Map<string, SharedInput>;

function inSharedMemory<Type extends Column>(column: Type): Type {
  const type = column.constructor as new (buffer: SharedArrayBuffer) => Type;
  const copy = new type(new SharedArrayBuffer(column.byteLength));
  copy.set(column);
  return copy;
}

export function share(kind: SharedInput['kind'], input: Trace | Capture): SharedInput {
  const columns: SharedInput['columns'] = {};
  const rest: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(input)) {
    if (ArrayBuffer.isView(value)) columns[name] = inSharedMemory(value as Column);
    else rest[name] = value;
  }
  return { id: randomUUID(), kind, columns, serialised: inSharedMemory(new Uint8Array(serialize(rest))) };
}

/** Those that this thread used last, by id. */
let rebuilt = new Map<string, unknown>();

export function unshare(inputs: SharedInputs): ScenarioInputs {
  rebuilt = new Map(
    [...inputs.values()].map(({ id, columns, serialised }) => [
      id,
      rebuilt.get(id) ?? { ...deserialize(serialised), ...columns },
    ]),
  );
  const ofKind = <Input>(wanted: SharedInput['kind']): Record<string, Input> =>
    Object.fromEntries(
      [...inputs]
        .filter(([, { kind }]) => kind === wanted)
        .map(([path, { id }]) => [path, rebuilt.get(id) as Input]),
    );
  return { traces: ofKind<Trace>('trace'), captures: ofKind<Capture>('capture') };
}

import { InputError, type Problem } from '@engine/input/input-error';

/**
 * `input` and `not-found` are the user's to mend (exit status 2), `storage` is the database or the disk,
 * `unavailable` is something that this host cannot do, and `internal` is a fault of the lab.
 */
export type ErrorKind = 'input' | 'not-found' | 'storage' | 'unavailable' | 'internal';

/** An error as it crosses IPC or HTTP. */
export interface ErrorData {
  kind: ErrorKind;
  message: string;
  problems: Problem[];
}

export type Reply<Value = unknown> = { ok: true; value: Value } | { ok: false; error: ErrorData };

export class LabError extends Error implements ErrorData {
  override readonly name = 'LabError';

  constructor(
    readonly kind: ErrorKind,
    message: string,
    readonly problems: Problem[] = [],
  ) {
    super(message);
  }
}

/** Sorts anything that the lab throws into one of the kinds. */
export function toErrorData(error: unknown): ErrorData {
  if (error instanceof LabError)
    return { kind: error.kind, message: error.message, problems: error.problems };
  if (error instanceof InputError) return { kind: 'input', message: error.message, problems: error.problems };
  if (!(error instanceof Error)) return { kind: 'internal', message: String(error), problems: [] };
  return {
    kind: error.name === 'StorageError' ? 'storage' : 'internal',
    message: error.message,
    problems: [],
  };
}

export function unwrapReply<Value>(reply: Reply<Value>): Value {
  if (reply.ok) return reply.value;
  throw new LabError(reply.error.kind, reply.error.message, reply.error.problems);
}

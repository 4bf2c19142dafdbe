import type { ZodType } from 'zod';
import { InputError } from '@engine/input/input-error';
import { LabError } from './contract/errors';
import { METHODS, type MethodName, type Request } from './contract/methods';

const MOST_PROBLEMS = 10;

/** `name` stands for the whole request in messages. */
export function parseRequest<Parsed>(schema: ZodType<Parsed>, payload: unknown, name: string): Parsed {
  const { data, error } = schema.safeParse(payload ?? {});
  if (!error) return data;
  throw new InputError(
    error.issues
      .slice(0, MOST_PROBLEMS)
      .map(({ path, message }) => ({ key: path.join('.') || name, message })),
  );
}

/** Checks what came over IPC or HTTP against the contract. */
export function checkRequest(method: unknown, payload: unknown): [MethodName, Request<MethodName>] {
  if (typeof method !== 'string' || !Object.hasOwn(METHODS, method)) {
    throw new LabError('not-found', `The lab has no method "${String(method).slice(0, 100)}".`);
  }
  const { request } = METHODS[method as MethodName];
  return [method as MethodName, parseRequest<Request<MethodName>>(request, payload, method)];
}

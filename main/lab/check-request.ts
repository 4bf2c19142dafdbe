import { InputError } from '@engine/input/input-error';
import { LabError } from './contract/errors';
import { METHODS, type MethodName, type Request } from './contract/methods';

const MOST_PROBLEMS = 10;

/** Checks what came over IPC or HTTP against the contract. */
export function checkRequest(method: unknown, payload: unknown): [MethodName, Request<MethodName>] {
  if (typeof method !== 'string' || !Object.hasOwn(METHODS, method)) {
    throw new LabError('not-found', `The lab has no method "${String(method).slice(0, 100)}".`);
  }
  const { data, error } = METHODS[method as MethodName].request.safeParse(payload ?? {});
  if (!error) return [method as MethodName, data];
  throw new InputError(
    error.issues
      .slice(0, MOST_PROBLEMS)
      .map(({ path, message }) => ({ key: path.join('.') || method, message })),
  );
}

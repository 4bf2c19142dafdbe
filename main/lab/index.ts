/** The one service behind the desktop app, the loopback server and the command line. */
import { LabContext, type Handler } from './context';
import type { Call, MethodName, Reply } from './contract';
import { toErrorData } from './contract/errors';
import { FileBroker } from './file-broker';
import type { Lab, LabOptions } from './lab-api';
import { RunQueue } from './running/run-queue';
import { findRun, SAVED_RUN_HANDLERS } from './saved-runs';

export type * from './lab-api';

/** Parsers, workers and statistics load on first use, so that listing runs starts at once. */
const everything = (): Promise<typeof import('./handlers')> => import('./handlers');

export function createLab(options: LabOptions = {}): Lab {
  const lab = new LabContext(options);

  const call: Call = async (method, request) => {
    const light: Partial<Record<MethodName, unknown>> = SAVED_RUN_HANDLERS;
    const handler = (light[method] ?? (await everything()).HANDLERS[method]) as Handler<typeof method>;
    return handler(lab, request);
  };

  async function dispatch(method: unknown, payload: unknown): Promise<Reply> {
    try {
      const { checkRequest } = await import('./check-request');
      return { ok: true, value: await call(...checkRequest(method, payload)) };
    } catch (error) {
      return { ok: false, error: toErrorData(error) };
    }
  }

  return {
    call,
    dispatch,
    files: lab.part(FileBroker),
    subscribe(listener) {
      lab.listeners.add(listener);
      return () => lab.listeners.delete(listener);
    },
    locate: async (pathOrName, decoding) => (await everything()).locate(lab, pathOrName, decoding),
    readText: async (path, decoding) => (await everything()).readText(path, path, decoding),
    importPaths: async (paths, how = {}) => (await everything()).importPaths(lab, paths, how),
    results: async (id) => (await import('./results/run-results')).runResults(lab, id),
    whenFinished: async (id) => lab.part(RunQueue).whenFinished(id) ?? findRun(lab, id),
    close: () => lab.close(),
  };
}

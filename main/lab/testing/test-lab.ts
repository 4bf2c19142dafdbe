/** A real lab in a folder of its own. Its workers are the built ones, so `npm run build:main` comes first. */
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { createLab, type LabOptions } from '..';
import { temporaryFolder } from '../../store/testing/sample-runs';
import type { Call, LabEvent, Request } from '../contract';
import { unwrapReply } from '../contract/errors';
import { SMALL, writeSmall } from './experiments';

export const WORKER_FILE = join(import.meta.dirname, '../../../out/main/worker.js');

export const SHIPPED_SMALL = { text: SMALL, base: { experiment: 'shipped:small' } };

export function testLab(options: LabOptions = {}, folder = temporaryFolder()) {
  const shippedFolder = join(folder, 'shipped');
  const databasePath = join(folder, 'data', 'lab.db');
  writeSmall(shippedFolder);
  const lab = createLab({ databasePath, shippedFolder, workerFile: WORKER_FILE, jobs: 2, ...options });
  onTestFinished(() => lab.close());
  const events: LabEvent[] = [];
  lab.subscribe((event) => events.push(event));

  /** As from a browser: validated, and through JSON both ways. */
  const call = (async (method, request) => {
    const reply = await lab.dispatch(method, JSON.parse(JSON.stringify(request)));
    return unwrapReply(JSON.parse(JSON.stringify(reply)));
  }) as Call;
  const finished = async (started: { id: string } | Promise<{ id: string }>) =>
    lab.whenFinished((await started).id);
  const upload = async (name: string, content: string | Uint8Array) =>
    (await lab.files.receive(name, [Buffer.from(content)])).id;

  return {
    lab,
    folder,
    databasePath,
    events,
    call,
    finished,
    upload,
    run: (request: Partial<Request<'startRun'>> = {}) =>
      finished(call('startRun', { ...SHIPPED_SMALL, ...request })),
    trialsOf: async (id: string) => (await lab.results(id)).trials,
    async exportText(request: Request<'exportRuns'>) {
      const { bytes } = await lab.files.download((await call('exportRuns', request)).id);
      return Buffer.from(bytes).toString();
    },
    async importRuns(...texts: (string | Uint8Array)[]) {
      const files = await Promise.all(texts.map((text, index) => upload(`export-${index + 1}.json`, text)));
      const outcome = await call('importFiles', { files });
      if (outcome.kind !== 'runs') throw new Error('The files were not taken for exported runs.');
      return outcome;
    },
    /** Resolves when the run is next announced with at least this many trials. */
    reaches: (id: string, trials: number) =>
      new Promise<void>((resolve) =>
        lab.subscribe(
          ({ name, payload }) =>
            name === 'run' && payload.id === id && payload.trialsDone >= trials && resolve(),
        ),
      ),
  };
}

/**
 * Lets a worker call a function on the main thread and wait for its answer. Only the main thread may use the
 * database, and an analysis should fetch the few series that it needs rather than be sent them all.
 */
import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { toErrorData, unwrapReply, type Reply } from '../contract/errors';

export interface CallLine {
  port: MessagePort;
  answered: Int32Array;
}

/** On the main thread. Transfer the line's port to the worker, and call `close` when its task has ended. */
export function serveCalls<Question>(answer: (question: Question) => unknown): {
  line: CallLine;
  close(): void;
} {
  const { port1, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  port1.on('message', (question: Question) => {
    try {
      port1.postMessage({ ok: true, value: answer(question) } satisfies Reply);
    } catch (error) {
      port1.postMessage({ ok: false, error: toErrorData(error) } satisfies Reply);
    }
    Atomics.store(answered, 0, 1);
    Atomics.notify(answered, 0);
  });
  return { line: { port: port2, answered }, close: () => port1.close() };
}

/** On the worker. */
export function callMain<Answer>({ port, answered }: CallLine, question: unknown): Answer {
  Atomics.store(answered, 0, 0);
  port.postMessage(question);
  // A loop, because the wake-up for the previous call can arrive late.
  while (Atomics.load(answered, 0) === 0) Atomics.wait(answered, 0, 0);
  return unwrapReply(receiveMessageOnPort(port)?.message as Reply<Answer>);
}

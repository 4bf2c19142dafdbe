/** What every command is given. */
import { createLab } from '../lab';
import type { Call } from '../lab/contract';
import { unwrapReply } from '../lab/contract/errors';
import type { Lab } from '../lab/lab-api';
import { print, printJson } from './terminal';

export interface Session {
  lab: Lab;
  /** Unlike `lab.call`, this checks the request, as it would one from the window. */
  call: Call;
  json: boolean;
  /** Prints a result: `data` with `--json`, and otherwise the paragraphs that `describe` gives. */
  answer(data: unknown, describe: () => string[]): void;
}

export type Command<Options = object> = (session: Session, args: string[], options: Options) => Promise<void>;

export interface SessionOptions {
  json?: boolean;
  jobs?: number;
  hasWindow?: boolean;
}

export async function withSession(
  { json = false, jobs, hasWindow }: SessionOptions,
  work: (session: Session) => Promise<void>,
): Promise<void> {
  const lab = createLab({
    jobs,
    hasWindow,
    printPdf: async (html) => (await import('./electron')).printPdf(html),
  });
  try {
    await work({
      lab,
      call: (async (method, request) => unwrapReply(await lab.dispatch(method, request))) as Call,
      json,
      answer: (data, describe) => (json ? printJson(data) : print(...describe())),
    });
  } finally {
    await lab.close();
  }
}

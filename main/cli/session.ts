/** What every command is given. */
import { vmolabCommand } from '../files/shell-words';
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
  /** Whether results and reports have their details. */
  full: boolean;
  /** Prints a result: `data` with `--json`, and otherwise the paragraphs that `describe` gives. */
  answer(data: unknown, describe: () => string[]): void;
  /** A command for the user to paste, on this session's database. `words` are quoted already. */
  command(words: string): string;
}

export type Command<Options = object> = (session: Session, args: string[], options: Options) => Promise<void>;

export interface SessionOptions {
  db?: string;
  json?: boolean;
  full?: boolean;
  jobs?: number;
  hasWindow?: boolean;
}

export async function withSession(
  { db, json = false, full = false, jobs, hasWindow }: SessionOptions,
  work: (session: Session) => Promise<void>,
): Promise<void> {
  const lab = createLab({
    databasePath: db,
    jobs,
    hasWindow,
    printPdf: async (html) => (await import('./electron')).printPdf(html),
  });
  try {
    await work({
      lab,
      call: (async (method, request) => unwrapReply(await lab.dispatch(method, request))) as Call,
      json,
      full,
      answer: (data, describe) => (json ? printJson(data) : print(...describe())),
      command: (words) => vmolabCommand(words, db),
    });
  } finally {
    await lab.close();
  }
}

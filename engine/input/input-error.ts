/** One thing wrong with a user's input, with as much of its place as is known. */
export interface Problem {
  message: string;
  file?: string;
  /** Lines and columns count from 1. */
  line?: number;
  column?: number;
  /** Dotted path of the key, or the name of a column. */
  key?: string;
  /** What to do about it, as a sentence. */
  suggestion?: string;
}

export function describeProblem({ file, line, column, key, message, suggestion }: Problem): string {
  const place = [file, line, line === undefined ? undefined : column]
    .filter((part) => part !== undefined)
    .join(':');
  const text = [place, key, message].filter(Boolean).join(': ');
  return suggestion ? `${text.replace(/\.$/, '')}. ${suggestion}` : text;
}

/** Bad input, as opposed to a fault of the lab: shown without a stack trace, and exit status 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly problems: Problem[];

  constructor(problems: Problem | Problem[]) {
    const list = Array.isArray(problems) ? problems : [problems];
    super(list.map(describeProblem).join('\n'));
    this.problems = list;
  }
}

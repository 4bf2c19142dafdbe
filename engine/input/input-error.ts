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
  /** What differs in the window, whose forms have fields where a command has flags. An empty place is left out. */
  inForm?: Partial<Pick<Problem, 'message' | 'file' | 'key' | 'suggestion'>> & { fills?: Fill[] };
}

/** Values that may mend a problem, by the names of a request's fields. */
export interface Fill {
  /** For a button. */
  label: string;
  values: Record<string, string>;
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

/** More would bury the first, which is often the cause of the rest. */
export const MOST_PROBLEMS = 20;

/** Maps the items, going on past bad ones so that their problems are all reported at once. */
export function mapChecked<Item, Result>(items: Iterable<Item>, check: (item: Item) => Result): Result[] {
  const results: Result[] = [];
  const problems = new Map<string, Problem>();
  let failures = 0;
  for (const item of items) {
    try {
      results.push(check(item));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const problem of error.problems) problems.set(describeProblem(problem), problem);
      if (++failures >= MOST_PROBLEMS || problems.size >= MOST_PROBLEMS) break;
    }
  }
  if (failures > 0) throw new InputError([...problems.values()].slice(0, MOST_PROBLEMS));
  return results;
}

/** Runs a check that does not know where its input came from, and completes the problems that it finds. */
export function withPlace<Result>(check: () => Result, place: (problem: Problem) => Problem): Result {
  try {
    return check();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.problems.map(place)) : error;
  }
}

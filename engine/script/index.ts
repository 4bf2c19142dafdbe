import type { Problem } from '../input/input-error';
import { describeRun } from './account';
import { parseScript } from './parse';
import { executeScript } from './run';
import type { Observation } from './script';

export interface ScriptRun {
  /** What `--json` prints. */
  result: { passed: boolean; steps: Observation[] };
  /** The readable account, step by step with page states; it ends in a newline. */
  account: string;
  warnings: Problem[];
}

/** Executes a syscall script. Throws an InputError if it is malformed or passes a limit. */
export function runScript(text: string, file: string): ScriptRun {
  const script = parseScript(text, file);
  const records = executeScript(script);
  return {
    result: {
      passed: records.every(({ mismatches }) => mismatches.length === 0),
      steps: records.map(({ observed }) => observed),
    },
    account: describeRun(script.name, records),
    warnings: script.warnings,
  };
}

/** A script's run as data, for a window to step through. */
import type { Problem } from '../input/input-error';
import { describeCall, describeEffects, describeMismatch, describeVerdict } from './account';
import { parseScript } from './parse';
import { executeScript } from './run';
import type { PageChanges } from './state-watch';

export interface WalkthroughStep extends PageChanges {
  call: string;
  note?: string;
  status: string;
  /** Faults, pages reclaimed and pager requests, in words. */
  effects: string[];
  /** The expectations that did not hold, in words. */
  failures: string[];
}

export interface Walkthrough {
  name: string;
  about?: string;
  verdict: string;
  steps: WalkthroughStep[];
  warnings: Problem[];
}

/** Throws an InputError if the script is malformed or passes a limit. */
export function walkThrough(text: string, file: string): Walkthrough {
  const script = parseScript(text, file);
  const records = executeScript(script);
  const steps = records.map(({ step, observed, mismatches, changes, dropped }) => ({
    call: describeCall(step.call),
    note: step.note,
    status: observed.status,
    effects: describeEffects(observed),
    failures: mismatches.map(describeMismatch),
    changes,
    dropped,
  }));
  const { name, about, warnings } = script;
  return { name, about, verdict: describeVerdict(records), steps, warnings };
}

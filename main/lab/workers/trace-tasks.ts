import type { Cell } from '@engine/experiment/experiment';
import type { TrialResult } from '@engine/experiment/trial-result';
import { InputError } from '@engine/input/input-error';
import {
  TRACE_RESOLUTION,
  traceNotes,
  traceText,
  type TracedTrial,
  type TraceHeading,
} from '../../report/trace/trace-file';
import { unpackTrial, type PackedTrial } from '../../store/trial-packing';
import { replaceFile } from '../file-writing';
import { openTrial } from '../results/fill-in';
import { reproduces } from '../running/reproduction';
import { simulate, type TrialTask } from './trial-tasks';

interface TrialToTrace {
  cell: Cell;
  saved: PackedTrial;
  /** Null if this engine cannot read the run's experiment. */
  replay: TrialTask | null;
}

/** Undefined if this engine refuses the trial, or makes another of its seed. */
function recompute({ saved, replay }: TrialToTrace): TrialResult | undefined {
  try {
    const result = replay && simulate({ ...replay, options: TRACE_RESOLUTION });
    return result && reproduces(unpackTrial(saved), result) ? result : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Answers with the trace's notes, each after the variants that it is about. */
export async function writeTrace(task: {
  path: string;
  heading: TraceHeading;
  trials: TrialToTrace[];
}): Promise<string[]> {
  const variantsByNote = new Map<string, string[]>();
  function* traced(): Generator<TracedTrial> {
    for (const each of task.trials) {
      const fresh = recompute(each);
      const trial = { cell: each.cell, result: fresh ?? openTrial(each.saved), recomputed: !!fresh };
      for (const note of traceNotes(trial))
        variantsByNote.set(note, [...(variantsByNote.get(note) ?? []), each.cell.variant]);
      yield trial;
    }
  }
  await replaceFile(task.path, traceText(task.heading, traced()));
  return [...variantsByNote].map(([note, variants]) => `${variants.join(', ')}: ${note}`);
}

/** What each study's `blocks.ts` provides. The window bundles those files, so they import no planner and no library. */
import type { Premises, Verdict } from '@engine/analysis/types';
import type { Point } from '@engine/experiment/experiment';
import type { ChartSpec } from '@main/charts';
import type { Block } from '@main/present';

/** The settings and seeds that make some trials again. */
export interface Repeatable {
  set: Record<string, string>;
  seeds: number[];
}

/** How a terminal or a report writes commands. */
export interface Commands {
  /** `proviso` follows "To repeat it", as in ", run the experiment with these flags". */
  repeat(trials: Repeatable): { command: string; proviso: string };
  /** Of the study's own run: `flags` follow `vmolab show ID`. */
  show(flags: string): string;
}

/** What a study's document needs besides its result. */
export interface StudyContext {
  commands?: Commands;
  /** Whether cells can be clicked, as in the window. */
  canClick?: boolean;
}

/** What `worded` adds to a planner's result. */
export interface Wording {
  premises: Premises;
  /** The sentences of its document, the headline first. */
  verdicts: Verdict[];
}

/** A result as its planner gives it. */
export type Measured<Result> = Omit<Result, keyof Wording>;

/** A result before its `verdicts` are derived from its blocks. */
export type Figures<Result> = Omit<Result, 'verdicts'>;

export interface Presenter<Result> {
  blocks(result: Result, context: StudyContext): Block[];
  /** Those that an export may name, the default first. */
  charts(result: Result): ChartSpec[];
  /** For a study whose trials can be browsed like a sweep's: the point most worth a look. */
  focus?(result: Result): Point;
  /** For a study that tries too many settings to report: whether those at a point of its run stand for the rest. */
  isReported?(result: Result, point: Point): boolean;
  /** For a follow-up: what it asks, to head its section in the report of the plain run. */
  heading?: string;
}

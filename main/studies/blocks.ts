/** Any study's result as a document. Each study's folder has its own `blocks.ts`. */
import type { Premises } from '@engine/analysis/types';
import type { Point } from '@engine/experiment/experiment';
import type { ChartSpec } from '@main/charts';
import { type Block, verdictsOf } from '@main/present';
import type { Presenter, StudyContext, Wording } from './presenter';

export type { Commands, StudyContext } from './presenter';

export interface KindAndResult {
  kind: string;
  result: unknown;
}

const PRESENTERS = import.meta.glob<Presenter<unknown>>('./*/blocks.ts', {
  eager: true,
  import: 'presenter',
});

const presenterOf = (kind: string): Presenter<unknown> => PRESENTERS[`./${kind}/blocks.ts`];

export const studyBlocks = ({ kind, result }: KindAndResult, context: StudyContext = {}): Block[] =>
  presenterOf(kind).blocks(result, context);

/** Its one sentence. */
export const studyAnswer = (study: KindAndResult): string =>
  studyBlocks(study).find((block) => block.kind === 'answer')?.text ?? '';

export const studyCharts = ({ kind, result }: KindAndResult): ChartSpec[] => presenterOf(kind).charts(result);

export const studyFocus = ({ kind, result }: KindAndResult): Point | undefined =>
  presenterOf(kind).focus?.(result);

export const isReported = ({ kind, result }: KindAndResult, point: Point): boolean =>
  presenterOf(kind).isReported?.(result, point) ?? true;

export const followUpHeading = ({ kind }: KindAndResult): string => presenterOf(kind).heading ?? kind;

/** A planner's result, with what it rests on and the sentences of its document. */
export function worded<Result>(kind: string, measured: Result, premises: Premises): Result & Wording {
  const result = { ...measured, premises };
  return { ...result, verdicts: verdictsOf(studyBlocks({ kind, result })) };
}

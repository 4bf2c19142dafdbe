import type { SettingTexts } from './inquiry-types';
import type { Verdict } from '@engine/analysis/types';

const MOST_NAMED = 6;

/** "a, b or c". */
export function eitherOf(labels: string[]): string {
  const named =
    labels.length > MOST_NAMED + 1
      ? [...labels.slice(0, MOST_NAMED), `${labels.length - MOST_NAMED} others`]
      : labels;
  return named.length < 2 ? named.join('') : `${named.slice(0, -1).join(', ')} or ${named.at(-1)}`;
}

/** " at growth = 20MiB/s", or nothing without a sweep. */
export function atPoint(point: SettingTexts | null): string {
  const parts = Object.entries(point ?? {}).map((entry) => entry.join(' = '));
  return parts.length > 0 ? ` at ${parts.join(', ')}` : '';
}

export const notTried = (refused: string[] = []): string | false =>
  refused.length > 0 &&
  `The experiment cannot run with ${eitherOf(refused)}, so ${refused.length > 1 ? 'those were' : 'that was'} not tried.`;

/** Leaves out the sentences that do not apply. */
export const verdicts = (kind: Verdict['kind'], ...sentences: (string | false | undefined)[]): Verdict[] =>
  sentences.flatMap((text) => (text ? [{ kind, text }] : []));

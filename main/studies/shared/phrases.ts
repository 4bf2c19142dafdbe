/** Wording that the documents of several studies share. */
import { formatList, formatPoint } from '@engine/analysis/format';
import type { Point } from '@engine/experiment/experiment';
import { type Block, type MarkedCell, note } from '@main/present';
import type { Repeatable, StudyContext } from '../presenter';
import type { InquiryScope, SettingTexts } from './inquiry-types';

/** The first level of a document lists no more changes than this. */
export const MOST_ROWS = 8;

/** " at growth = 20MiB/s", or nothing without a sweep. */
export function atPoint(point: Point | null): string {
  const place = formatPoint(point ?? {});
  return place && ` at ${place}`;
}

/** Leaves out the sentences that do not apply. */
export const those = (...sentences: (string | false | undefined)[]): string[] =>
  sentences.flatMap((text) => text || []);

/** What `set` has that the original does not, as `NAME=VALUE`. */
export const changedSettings = (set: SettingTexts, original: SettingTexts = {}): string =>
  Object.entries(set)
    .flatMap(([name, value]) => (original[name] === value ? [] : `${name}=${value}`))
    .join(' ');

export const copyable = (text: string): MarkedCell => ({ text, action: { kind: 'copy' } });

export function repeatNote(what: string, trials: Repeatable, { commands }: StudyContext): Block[] {
  if (!commands) return [];
  const { command, proviso } = commands.repeat(trials);
  return note('repeat', 'code', [command], `To repeat ${what}${proviso}`);
}

const fitName = ({ variant, point }: NonNullable<InquiryScope['bestFit']>): string =>
  variant + atPoint(point);

export const scopeDoubts = ({ bestFit }: InquiryScope): string[] =>
  those(
    bestFit?.fits === false &&
      `No assumption tried fits the device, so this starts from the closest, ${fitName(bestFit)}, and may not hold for the device.`,
  );

export const scopeCaveats = ({ bestFit, refused }: InquiryScope): string[] =>
  those(
    bestFit?.fits &&
      `This starts from ${fitName(bestFit)}, which fits the device best. Others may fit too, and none was fitted again after a change.`,
    refused.length > 0 &&
      `The experiment cannot run with ${formatList(refused)}, so ${refused.length > 1 ? 'those were' : 'that was'} not tried.`,
  );

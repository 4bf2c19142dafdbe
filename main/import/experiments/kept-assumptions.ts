/** What an import assumed goes into its experiment, and from there into every run and report. */
import { formatList } from '@engine/analysis/format';
import { formatValues, withValues } from '@engine/analysis/stated-assumptions';
import type { WrittenValue } from '@engine/experiment/experiment';
import { describeProblem } from '@engine/input/input-error';
import type { Account } from '../account';

/** An assumption that the answer turns on. Its texts name values as `$name`, so that they stay true after an edit. */
export interface Premise {
  /** Reads after "Assuming". */
  phrase?: string;
  /** Absent where a warning says it. */
  sentence?: string;
}

/** JSON's strings are YAML's too. This also escapes what YAML allows only so. */
const quoted = (text: string): string =>
  JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028\u2029\ufeff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/**
 * The lines of YAML that keep the premises and all of the account's doubts, the weightiest first. It adds the
 * premises to the account, and there puts `values` in place of their names.
 */
export function keepAssumptions(
  premises: Premise[],
  account: Account,
  values: Record<string, WrittenValue[]>,
): string[] {
  const phrases = premises.flatMap(({ phrase }) => phrase ?? []);
  const sentences = premises.flatMap(({ sentence }) => sentence ?? []);
  const kept = [
    ...sentences,
    ...account.warnings.map(({ file, line, message }) =>
      `Warning: ${describeProblem({ file, line, message })}`.replace(/\.?$/, '.'),
    ),
    ...account.assumed,
    ...account.skipped.map((text) => `Skipped: ${text}`),
  ];
  const filled = (text: string): string =>
    withValues(text, (name) => (Object.hasOwn(values, name) ? formatValues(values[name]) : undefined));
  account.assumed = [...sentences, ...account.assumed].map(filled);
  for (const warning of account.warnings) warning.message = filled(warning.message);
  return [
    '# Results and reports repeat these. Remove what no longer holds once you have put in your own figures.',
    ...(phrases.length > 0 ? [`assuming: ${quoted(formatList(phrases))}`] : []),
    'assumptions:',
    ...kept.map((text) => `  - ${quoted(text)}`),
  ];
}

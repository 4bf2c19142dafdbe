/** Robustness checks and advice as paragraphs for a terminal. */
import type { Advice, InquiryResult, Robustness } from '@main/studies/shared/inquiry-types';
import { checksTable, remediesTable } from '@main/studies/shared/inquiry-tables';
import { repeatFlags } from '../files/run-flags';
import { pathWord } from '../files/shell-words';
import { describeVerdicts } from './describe';
import { oneLine, section, table } from './layout';
import type { Session } from './session';

/** How to name the run's experiment to `vmolab run`. */
export interface ExperimentName {
  word: string;
  /** Whether that name is known to give the run's very text. */
  found: boolean;
}

const repeating = (
  what: string,
  example: Parameters<typeof repeatFlags>[0],
  name: ExperimentName,
  command: Session['command'],
): string =>
  section(
    `To repeat ${what}${name.found ? '' : `, where ${name.word} is as it was for this run`}`,
    oneLine(`  ${command(`run ${pathWord(name.word)} ${repeatFlags(example)}`)}`),
  );

function describeChecks(robustness: Robustness, name: ExperimentName, command: Session['command']): string[] {
  const [first] = robustness.checks;
  if (!first) return [];
  return [
    section(
      `${robustness.metricLabel} under each change, largest effect first`,
      table(checksTable(robustness)),
    ),
    repeating(`the first check (${first.label})`, first, name, command),
  ];
}

function describeRemedies(
  advice: Advice,
  id: string,
  name: ExperimentName,
  command: Session['command'],
): string[] {
  const [best] = advice.remedies;
  if (!best) return [];
  const { head, rows, numeric, notes } = remediesTable(advice);
  const numbered = {
    head: ['N', ...head],
    rows: rows.map((row, index) => [String(index + 1), ...row]),
    numeric: [0, ...numeric.map((column) => column + 1)],
    notes,
  };
  const pastes = advice.remedies.flatMap(({ label, bootArguments }) =>
    bootArguments ? [oneLine(`- ${label}:`), oneLine(`  ${bootArguments}`)] : [],
  );
  return [
    section('Remedies, best first', table(numbered)),
    section('Kernel arguments to paste into a product', pastes.join('\n')),
    repeating(`the best remedy (${best.label})`, best, name, command),
    section(
      'To get an experiment that runs remedy N',
      oneLine(`  ${command(`show ${id} --remedy 1`)} > remedy.yaml`),
    ),
  ];
}

/** The verdict is last, where a terminal leaves it in view. */
export function describeInquiry(
  { robustness, advice }: InquiryResult,
  id: string,
  name: ExperimentName,
  command: Session['command'],
): string[] {
  const { verdict, caveats } = describeVerdicts((robustness ?? advice)?.verdicts ?? []);
  return [
    ...(robustness ? describeChecks(robustness, name, command) : []),
    ...(advice ? describeRemedies(advice, id, name, command) : []),
    caveats,
    verdict,
  ];
}

import { formatCount, formatPercent } from '@engine/analysis/format';
import { HYPOTHETICAL } from '@engine/analysis/hypothetical';
import {
  answerAmong,
  type Block,
  charts,
  detail,
  note,
  otherAssumptions,
  premiseNotes,
  scorecard,
  table,
} from '@main/present';
import type { Figures, Presenter, StudyContext } from '../presenter';
import type { Advice, Remedy } from '../shared/inquiry-types';
import { atPoint, MOST_ROWS, repeatNote, scopeCaveats, scopeDoubts, those } from '../shared/phrases';
import { isUnchanged } from '../shared/unchanged';
import { briefRemediesChart, remediesChart } from './remedies-chart';
import {
  bestRemediesTable,
  bootArgumentsTable,
  failuresTable,
  remediesTable,
  settingsTable,
} from './remedy-tables';

type Advised = Figures<Advice>;

/** With fewer pairs, not even the saving of every seed is significant. */
const FEWEST_TELLING_SEEDS = 6;

function nothingToSave({ variant, variants, point, scope, exact, scannedSeeds }: Advised): string[] {
  const nobody = 'no variant ran out of memory';
  const who = variants.length > 1 ? nobody : `${variant} did not run out of memory`;
  const where = scope.sweepPoints > 1 ? ' at any sweep point' : atPoint(point);
  const seeds = exact ? '' : ` in ${formatCount(scannedSeeds, 'seed')}`;
  return [who + where, who, 'it did not run out of memory'].map(
    (what) => `Nothing needs help: ${what}${seeds}.`,
  );
}

function noRemedy({ unconfirmed, byKilling = [] }: Advised, patient: string): string {
  if (unconfirmed.length > 0) return `No remedy for ${patient} was confirmed on fresh seeds.`;
  return `Nothing that was tried saves ${patient}${byKilling.length > 0 ? ' without killing more processes' : ''}.`;
}

function bestRemedy({ exact }: Advised, best: Remedy, patient: string): string[] {
  const gain = exact
    ? 'it no longer runs out of memory'
    : `OOM likelihood falls from ${formatPercent(best.originalOom.probability)} to ${formatPercent(best.oom.probability)}`;
  if (best.kind === 'hypothetical') {
    const opening = `Only a change to the kernel was found to help ${patient}`;
    return [`${opening}: ${best.label} (${HYPOTHETICAL}).`, `${opening}.`];
  }
  const opening = `The best ${best.drawback ? 'trade' : 'remedy'} for ${patient}`;
  return [
    `${opening} is ${best.label}: ${gain}.`,
    `${opening} is ${best.label}.`,
    `${opening} is a change of ${best.kind === 'hint' ? 'hints' : best.kind}: ${gain}.`,
  ];
}

/** Ways to say the answer, the most telling first. */
function answerSentences(figures: Advised): string[] {
  const { original, done, remedies, variant, point } = figures;
  if (!original) return ['Looking for trials that run out of memory.'];
  if (original.oom.count === 0) return nothingToSave(figures);
  if (!done) return [`${formatCount(remedies.length, 'remedy', 'remedies')} confirmed.`];
  const [best] = remedies;
  return [variant + atPoint(point), `${variant}`, 'this variant'].flatMap((patient) =>
    best ? bestRemedy(figures, best, patient) : noRemedy(figures, patient),
  );
}

function doubts({ original, remedies: [best], exact, freshSeeds, scope }: Advised): string[] {
  return those(
    ...scopeDoubts(scope),
    !exact &&
      original?.oom.count === 0 &&
      `That leaves room for an OOM likelihood of up to ${formatPercent(original.oom.high)}.`,
    best?.drawback && `It is no cure: ${best.drawback}.`,
    best &&
      !exact &&
      freshSeeds < FEWEST_TELLING_SEEDS &&
      `With ${formatCount(freshSeeds, 'fresh seed')}, chance is not ruled out: use ${FEWEST_TELLING_SEEDS} or more.`,
  );
}

const caveats = ({ remedies, exact, savedSeeds, scope }: Advised): string[] =>
  those(
    savedSeeds > 0 &&
      `Changes were tried one at a time${exact ? '' : `, on ${formatCount(savedSeeds, 'seed')} that ran out`}.`,
    remedies.length > 0 &&
      'Prices are means over whole trials. An OOM can end a trial early, so part of a rise may be the cost of staying alive.',
    ...scopeCaveats(scope),
  );

/** A table's cell would break a long line, so only the window, which copies it whole, has a table. */
function applying(figures: Advised, context: StudyContext): Block[] {
  const [best] = figures.remedies;
  if (!best) return [];
  if (context.canClick)
    return [
      ...table('boot-arguments', bootArgumentsTable(figures), 'In a product'),
      ...table('remedy-settings', settingsTable(figures), 'In an experiment'),
    ];
  const pastes = figures.remedies.flatMap(({ label, bootArguments }) =>
    bootArguments ? `# ${label}\n${bootArguments}` : [],
  );
  const printing = those(context.commands && `${context.commands.show('--remedy 1')} > remedy.yaml`);
  return [
    ...note('boot-arguments', 'code', those(pastes.join('\n')), 'Boot arguments to paste into a product'),
    ...repeatNote(`the best remedy (${best.label})`, best, context),
    ...note('remedy-experiment', 'code', printing, 'To get an experiment that runs remedy N'),
  ];
}

function blocks(figures: Advised, context: StudyContext): Block[] {
  const { remedies, premises, variant, variants, point } = figures;
  const real = remedies.filter(({ kind }) => kind !== 'hypothetical');
  const shown = (real.length > 0 ? real : remedies).slice(0, MOST_ROWS);
  const hasRemedies = remedies.length > 0;
  const failures = table('failures', failuresTable(figures));
  return [
    ...answerAmong(answerSentences(figures), premises, variants),
    ...note('doubts', 'doubt', doubts(figures)),
    ...scorecard(
      'best-remedies',
      bestRemediesTable(figures, shown, context),
      `${variant}${atPoint(point)}, without → with each remedy`,
    ),
    ...charts('best-remedies-chart', hasRemedies ? [briefRemediesChart(figures, shown)] : []),
    ...note(
      'no-margin',
      'small',
      those(
        hasRemedies &&
          'Each remedy is the least found to work, with no margin for a heavier or longer workload.',
      ),
    ),
    ...premiseNotes(premises),
    ...detail('every-remedy', 'Every remedy', [
      ...table('remedies', remediesTable(figures, context), 'The best first'),
      ...charts('remedies-chart', hasRemedies ? [remediesChart(figures)] : []),
    ]),
    ...detail('applying', 'How to apply a remedy', applying(figures, context)),
    ...detail('no-help', 'What did not help', failures),
    ...detail('reading-advice', 'How to read the advice', [
      ...note('caveats', 'small', caveats(figures)),
      ...otherAssumptions(premises),
    ]),
  ];
}

export const presenter: Presenter<Advised> = {
  heading: 'What should change?',
  isReported: isUnchanged,
  blocks,
  charts: (figures) => [remediesChart(figures)],
};

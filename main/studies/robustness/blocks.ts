import { formatCount, formatList, formatNumber, formatValue } from '@engine/analysis/format';
import { METRICS } from '@engine/experiment/metrics';
import {
  type Action,
  answerAmong,
  type Block,
  type Cell,
  charts,
  detail,
  note,
  otherAssumptions,
  premiseNotes,
  scorecard,
  type Table,
  table,
} from '@main/present';
import type { Figures, Presenter, StudyContext } from '../presenter';
import type { Check, Gap, Robustness } from '../shared/inquiry-types';
import {
  atPoint,
  changedSettings,
  copyable,
  MOST_ROWS,
  repeatNote,
  scopeCaveats,
  scopeDoubts,
  those,
} from '../shared/phrases';
import { isUnchanged } from '../shared/unchanged';
import { answerSentences, bothRunOut, rulesOutGap } from './answer';
import { formatGap, NO_CHANGE, overturns } from './check-words';
import { checksChart, exceptionsChart } from './checks-chart';

type Checked = Figures<Robustness>;
type Original = NonNullable<Checked['original']>;

const comparing = ({ label, set, seeds }: Check, original: Original): Action => ({
  kind: 'compare',
  label,
  original: original.set,
  set,
  seeds,
});

const gapHeads = ({ baseline, variant, exact }: Checked): string[] => [
  'With',
  baseline,
  variant,
  exact ? 'Gap' : 'Gap (95% interval)',
  'Outcome',
];

const gapCells = ({ unit }: Checked, gap: Gap): string[] => [
  formatValue(gap.baselineMean, unit),
  formatValue(gap.variantMean, unit),
  formatGap(gap, unit),
];

const checkCells = (figures: Checked, original: Original, check: Check): Cell[] => [
  { text: check.label, action: comparing(check, original) },
  ...gapCells(figures, check),
  check.outcome === 'vanishes' && bothRunOut(figures, check) ? 'both run out' : check.outcome,
];

/** The finding, and the checks under which it does not hold. */
function exceptionsTable(figures: Checked, original: Original, shown: Check[], context: StudyContext): Table {
  const { checks } = figures;
  const holding = checks.filter(({ outcome }) => outcome === 'holds').length;
  const unlisted = checks.length - holding - shown.length;
  return {
    head: gapHeads(figures),
    rows: [
      [NO_CHANGE, ...gapCells(figures, original), ''],
      ...shown.map((check) => checkCells(figures, original, check)),
    ],
    numeric: [1, 2],
    findings: [0],
    notes: those(
      unlisted > 0 &&
        `${formatCount(unlisted, 'more check')} ${unlisted > 1 ? 'are' : 'is'} not listed here.`,
      holding > 0 &&
        `The finding holds with ${formatCount(holding, shown.length > 0 ? 'other change' : 'change')}.`,
      context.canClick && shown.length > 0 && 'Click a change to compare it with the original.',
    ),
  };
}

function checksTable(figures: Checked, original: Original): Table {
  const shared = changedSettings(original.set);
  return {
    head: [...gapHeads(figures), 'Seeds', 'Setting'],
    rows: figures.checks.map((check) => [
      ...checkCells(figures, original, check),
      formatNumber(check.seeds.length),
      copyable(changedSettings(check.set, original.set)),
    ]),
    numeric: [1, 2, 5],
    findings: figures.checks.flatMap((check, row) => (overturns(check) ? row : [])),
    notes: those(shared && `Every check starts from ${shared}.`),
  };
}

function doubts(figures: Checked, original: Original): string[] {
  const { checks, exact, scope } = figures;
  const seeds = formatCount(original.seeds.length, 'seed');
  const undecided = checks.filter(({ outcome }) => outcome === 'undecided').length;
  const isOpen = !original.detected && original.difference !== null && !rulesOutGap(figures, original);
  return those(
    ...scopeDoubts(scope),
    original.detected && !original.significant && `With ${seeds}, the finding itself may be chance.`,
    isOpen && `With ${seeds}, a gap is neither shown nor ruled out.`,
    undecided > 0 &&
      `${formatCount(undecided, 'check is', 'checks are')} undecided${exact || isOpen ? '' : ` with ${seeds}`}.`,
  );
}

function caveats(figures: Checked, original: Original): string[] {
  const { metric, unit, exact, scope, otherVariants, noGapMargin } = figures;
  return those(
    'Changes were tried one at a time: two together may do what neither does alone.',
    !exact &&
      `The finding has ${formatCount(original.seeds.length, 'seed')}. Each check used them in order, until it was decided.`,
    ...scopeCaveats(scope),
    otherVariants.length > 0 &&
      `Only these two variants were compared, and not ${formatList(otherVariants)}.`,
    scope.sweepPoints > 1 && 'Only the sweep point where the variants differ most was checked.',
    original.detected
      ? '"Vanishes" means that less than half of the gap is left.'
      : `"Holds" means that any gap is within ±${unit === 'boolean' ? `${100 * noGapMargin} points` : formatValue(noGapMargin, unit)}.`,
    Object.hasOwn(METRICS, metric)
      ? !['oom', 'oomTimeMs'].includes(metric) &&
          'Figures are of whole trials, so a trial that an OOM ended counts for less time.'
      : 'Only finished spans count, so a trial that an OOM ended can look faster than it was.',
  );
}

function blocks(figures: Checked, context: StudyContext): Block[] {
  const { original, checks, premises, metricLabel, point, baseline, variant } = figures;
  const answer = answerAmong(answerSentences(figures), premises, [baseline, variant]);
  if (!original) return answer;
  const undecided = checks.filter(({ outcome }) => outcome === 'undecided');
  const shown = [...checks.filter(overturns), ...undecided].slice(0, MOST_ROWS);
  const actions = (some: Check[]): Action[] => some.map((check) => comparing(check, original));
  const [first] = checks;
  return [
    ...answer,
    ...note('doubts', 'doubt', doubts(figures, original)),
    ...scorecard(
      'exceptions',
      exceptionsTable(figures, original, shown, context),
      metricLabel + atPoint(point),
    ),
    ...charts('exceptions-chart', shown.length > 0 ? [exceptionsChart(figures, original, shown)] : [], {
      actions: actions(shown),
    }),
    ...premiseNotes(premises),
    ...detail(
      'every-check',
      'Every check',
      first
        ? [
            ...charts('checks-chart', [checksChart(figures)], { actions: actions(checks) }),
            ...table('checks', checksTable(figures, original), 'The largest effect first'),
            ...repeatNote(`the first check (${first.label})`, first, context),
          ]
        : [],
    ),
    ...detail('reading-checks', 'How to read the checks', [
      ...note('caveats', 'small', caveats(figures, original)),
      ...otherAssumptions(premises),
    ]),
  ];
}

export const presenter: Presenter<Checked> = {
  heading: 'Does the answer hold?',
  isReported: isUnchanged,
  blocks,
  charts: (figures) => [checksChart(figures)],
};

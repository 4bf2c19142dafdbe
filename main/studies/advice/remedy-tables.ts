/** Remedies with their gains and prices, and the changes that were no remedy. */
import { formatLikelihood, formatNumber, formatPercent, formatValue } from '@engine/analysis/format';
import { HYPOTHETICAL } from '@engine/analysis/hypothetical';
import type { Cell, Table } from '@main/present';
import type { Figures, StudyContext } from '../presenter';
import type { Advice, Price, Remedy } from '../shared/inquiry-types';
import { changedSettings, copyable, those } from '../shared/phrases';

type Advised = Figures<Advice>;

const SAME = 'same';

export const markedLabel = ({ label, kind }: Remedy): string =>
  kind === 'hypothetical' ? `${label} (${HYPOTHETICAL})` : label;

function formatPrice({ original, value, unit }: Price): string {
  const [before, after] = [original, value].map((each) => formatValue(each, unit));
  return before === after ? SAME : `${before} → ${after}`;
}

/** The prices that one of these remedies changes. */
const priceLabels = (remedies: Remedy[]): string[] => [
  ...new Set(
    remedies.flatMap(({ prices }) =>
      prices.flatMap((price) => (formatPrice(price) === SAME ? [] : price.label)),
    ),
  ),
];

const priceCells = ({ prices }: Remedy, labels: string[]): string[] =>
  labels.map((label) => {
    const price = prices.find((each) => each.label === label);
    return price ? formatPrice(price) : '';
  });

function remedyCell({ original }: Advised, remedy: Remedy): Cell {
  const { label, set, seeds, text, drawback } = remedy;
  return {
    text: markedLabel(remedy) + (drawback ? `, but ${drawback}` : ''),
    action: { kind: 'compare', label, original: original?.set ?? {}, set, seeds, text },
  };
}

function withEditing(content: Table, remedies: Remedy[], { canClick }: StudyContext): Table {
  if (!canClick) return content;
  const editing = ({ text }: Remedy): Cell => ({
    text: 'Open in the editor',
    action: { kind: 'edit', text },
  });
  return {
    ...content,
    head: [...content.head, ''],
    rows: content.rows.map((row, index) => [...row, editing(remedies[index])]),
  };
}

/** A first level has room for no more prices than this. */
const MOST_PRICES = 3;

export function bestRemediesTable(figures: Advised, shown: Remedy[], context: StudyContext): Table {
  const labels = priceLabels(shown).slice(0, MOST_PRICES);
  const others = figures.remedies.slice(shown.length);
  const kind = others.every((remedy) => remedy.kind === 'hypothetical') ? ', by changing the kernel' : '';
  const content = {
    head: ['Remedy', 'OOM likelihood', ...labels],
    rows: shown.map((remedy) => [
      remedyCell(figures, remedy),
      `${formatPercent(remedy.originalOom.probability)} → ${formatPercent(remedy.oom.probability)}`,
      ...priceCells(remedy, labels),
    ]),
    notes: those(
      others.length > 0 && `${formatNumber(others.length)} more would also help${kind}.`,
      context.canClick && 'Click a remedy to compare it with the original.',
    ),
  };
  return withEditing(content, shown, context);
}

export function remediesTable(figures: Advised, context: StudyContext): Table {
  const { remedies, exact } = figures;
  const labels = priceLabels(remedies);
  const hasUnfinishedSpan = remedies.some(({ prices }) =>
    prices.some(({ value, original }) => (value === null) !== (original === null)),
  );
  const content = {
    head: ['N', 'Remedy', 'Kind', 'OOM likelihood', 'Seeds', ...labels],
    rows: remedies.map((remedy, index) => [
      String(index + 1),
      remedyCell(figures, remedy),
      remedy.kind,
      `${formatPercent(remedy.originalOom.probability)} → ${formatLikelihood(remedy.oom)}`,
      formatNumber(remedy.seeds.length),
      ...priceCells(remedy, labels),
    ]),
    numeric: [0, 4],
    notes: those(
      `Each figure is without → with the remedy${exact ? '' : ', on seeds that the search did not use. Intervals are 95%'}.`,
      hasUnfinishedSpan && 'A dash is a span that never finished.',
    ),
  };
  return withEditing(content, remedies, context);
}

export const bootArgumentsTable = ({ remedies }: Advised): Table => ({
  head: ['Remedy', 'Boot arguments'],
  rows: remedies.flatMap(({ label, bootArguments }) =>
    bootArguments ? [[label, copyable(bootArguments)]] : [],
  ),
});

/** Of the remedies that have no boot arguments. */
export const settingsTable = ({ remedies, original }: Advised): Table => ({
  head: ['Remedy', 'Setting'],
  rows: remedies
    .filter(({ bootArguments }) => !bootArguments)
    .map((remedy) => [markedLabel(remedy), copyable(changedSettings(remedy.set, original?.set))]),
});

export function failuresTable({ failed, unconfirmed, byKilling = [], savedSeeds }: Advised): Table {
  const rows = (labels: string[], outcome: string): string[][] => labels.map((label) => [label, outcome]);
  return {
    head: ['With', 'Outcome'],
    rows: [
      ...rows(unconfirmed, 'saved the seeds of the search, but not clearly the fresh ones'),
      ...rows(byKilling, 'the low-memory killer ended more processes'),
      ...rows(failed, savedSeeds > 1 ? 'at least one seed still ran out' : 'it still ran out'),
    ],
  };
}

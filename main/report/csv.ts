/** Every trial, or every sample of every trial, as CSV. Each header names its unit. */
import { stringify } from 'csv-stringify/sync';
import { formatWritten, type TrialRecord } from '@engine/analysis';
import { groupsOf } from '@engine/analysis/groups';
import { COUNTER_NAMES, METRIC_NAMES, METRICS, type MetricName } from '@engine/experiment/metrics';
import type { Series, SpanSummary } from '@engine/experiment/trial-result';
import { PRESSURE_LEVELS } from '@engine/kernel/base/events';
import { MEMORY_STATE_NAMES } from '@engine/kernel/observe/memory-states';
import type { ReportRun } from './types';

type Value = string | number | boolean | null;
type Column<Source> = [header: string, read: (source: Source) => Value];

interface Entry {
  run: ReportRun;
  trial: TrialRecord;
}

/** Spreadsheets skip leading blanks, and some also take the full-width signs for the start of a formula. */
const FORMULA_START = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;

const csvLines = (rows: Value[][]): string =>
  stringify(rows, {
    // Where the list separator is a semicolon, an unquoted one would start a new cell.
    quoted_match: /[;\t\r]/,
    cast: { boolean: String, string: (text) => (FORMULA_START.test(text) ? `'${text}` : text) },
  });

const entriesOf = (runs: ReportRun[]): Entry[] =>
  runs.flatMap((run) => groupsOf(run).flatMap(({ trials }) => trials.map((trial) => ({ run, trial }))));

const metricHeader = (name: MetricName): string =>
  name === 'oom' ? name : `${name} (${METRICS[name].unit})`;

function identityColumns(runs: ReportRun[]): Column<Entry>[] {
  const axes = new Set(runs.flatMap(({ experiment }) => experiment.axes.map(({ name }) => name)));
  const axisColumn = (axis: string): Column<Entry> => [
    `point.${axis}`,
    ({ trial: { point } }) => {
      const value = Object.hasOwn(point, axis) ? point[axis] : '';
      return typeof value === 'number' ? value : formatWritten(value);
    },
  ];
  return [
    ['run', ({ run }) => run.id],
    ['name', ({ run }) => run.name],
    ['variant', ({ trial }) => trial.variant],
    ...[...axes].map(axisColumn),
    ['seed', ({ trial }) => trial.seed],
  ];
}

const SPAN_COLUMNS: Column<SpanSummary>[] = [
  ['finished (count)', ({ count }) => count],
  ['unfinished (count)', ({ unfinished }) => unfinished],
  ['mean (ms)', ({ meanMs }) => meanMs],
];

function spanColumns(entries: Entry[]): Column<Entry>[] {
  const labels = new Set(entries.flatMap(({ trial }) => trial.spans.map(({ label }) => label)));
  return [...labels].flatMap((label) =>
    SPAN_COLUMNS.map(([header, read]): Column<Entry> => [
      `span.${label}.${header}`,
      ({ trial }) => {
        const span = trial.spans.find((each) => each.label === label);
        return span ? read(span) : null;
      },
    ]),
  );
}

/** Last, so that they move no other column, and only where a run has any. */
function annotationColumns(runs: ReportRun[]): Column<Entry>[] {
  if (!runs.some(({ tags, notes }) => tags?.length || notes)) return [];
  return [
    ['tags', ({ run }) => run.tags?.join(', ') ?? ''],
    ['notes', ({ run }) => run.notes ?? ''],
  ];
}

/** Excel reads UTF-8 only after a byte order mark, which trips other readers; so it is there only when needed. */
function headerLine(runs: ReportRun[], headers: string[]): string {
  const names = JSON.stringify([
    headers,
    runs.map(({ name, tags, notes, experiment }) => [
      name,
      tags,
      notes,
      experiment.variants,
      experiment.axes,
    ]),
  ]);
  return (/\P{ASCII}/u.test(names) ? '\ufeff' : '') + csvLines([headers]);
}

/** A counter that the run's engine did not have is left empty. */
const isRecorded = ({ unrecorded }: ReportRun, name: MetricName): boolean =>
  !unrecorded?.some((each) => each === name);

export function* trialsCsv(runs: ReportRun[]): Generator<string> {
  const entries = entriesOf(runs);
  const columns = [
    ...identityColumns(runs),
    ...METRIC_NAMES.map((name): Column<Entry> => [
      metricHeader(name),
      ({ run, trial }) => (isRecorded(run, name) ? trial.metrics[name] : null),
    ]),
    ...spanColumns(entries),
    ...annotationColumns(runs),
  ];
  yield headerLine(
    runs,
    columns.map(([header]) => header),
  );
  for (const entry of entries) yield csvLines([columns.map(([, read]) => read(entry))]);
}

type SeriesColumn = [header: string, read: (series: Series, run: ReportRun) => (string | number)[]];

const AGES = ['0', '1', '2', '3', '4', '5', '6', '7', 'isolated'];

const SERIES_COLUMNS: SeriesColumn[] = [
  ['time (ms)', ({ timeMs }) => timeMs],
  ['worstLevel', ({ level }) => level.map((index) => PRESSURE_LEVELS[index])],
  ['minFree (pages)', ({ minFreePages }) => minFreePages],
  ['maxFree (pages)', ({ maxFreePages }) => maxFreePages],
  ...MEMORY_STATE_NAMES.map((state): SeriesColumn => [
    `memory.${state} (pages)`,
    ({ statePages }) => statePages[state],
  ]),
  ...AGES.map((age, index): SeriesColumn => [`age.${age} (pages)`, ({ agePages }) => agePages[index]]),
  ...COUNTER_NAMES.map((name): SeriesColumn => [
    metricHeader(name),
    ({ counters, timeMs }, run) => (isRecorded(run, name) ? counters[name] : timeMs.map(() => '')),
  ]),
];

export function* seriesCsv(runs: ReportRun[]): Generator<string> {
  const identity = identityColumns(runs);
  const annotations = annotationColumns(runs);
  yield headerLine(
    runs,
    [...identity, ...SERIES_COLUMNS, ...annotations].map(([header]) => header),
  );
  for (const entry of entriesOf(runs)) {
    const series = entry.run.loadSeries(entry.trial);
    const columns = SERIES_COLUMNS.map(([, read]) => read(series, entry.run));
    // Samples are numbers and level names, which need no quoting.
    const prefix = csvLines([identity.map(([, read]) => read(entry))]).slice(0, -1);
    const suffix = csvLines([[null, ...annotations.map(([, read]) => read(entry))]]);
    const ending = annotations.length > 0 ? suffix : '\n';
    yield series.timeMs
      .map((_, index) => `${prefix},${columns.map((values) => values[index]).join(',')}${ending}`)
      .join('');
  }
}

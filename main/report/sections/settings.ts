/** What the trials were given: all of it, or only what is not a default. */
import { formatCount, sideBySide, systemSettings } from '@engine/analysis';
import { markedSetting } from '@engine/analysis/hypothetical';
import { settingsOverCells, workloadSettings } from '@engine/analysis/settings';
import type { Cell } from '@engine/experiment/experiment';
import { parseExperiment } from '@engine/experiment/format';
import {
  BOOT_OPTION_NAMES,
  BOOT_OPTIONS,
  type BootOptionInfo,
  DEFAULT_BOOT_OPTIONS,
} from '@engine/kernel/options/boot-options';
import { DEFAULT_CONTENT } from '@engine/workload/scenario';
import { type Block, type Cell as TableCell, note, section, type Table, table } from '@main/present';
import { isReported } from '@main/studies/blocks';
import type { ReportFigures } from '../figures';
import type { ReportRun } from '../types';

type Settings = Map<string, string>;

const MOST_TEXT_LINES = 300;

export const isPrintedWhole = ({ text }: ReportRun): boolean =>
  text.trimEnd().split('\n').length <= MOST_TEXT_LINES;

const percent = (share: number): string => `${Number((100 * share).toPrecision(4))}%`;

export const columnHeads = ({ analysis }: ReportFigures): string[] =>
  'runs' in analysis ? analysis.runs.map(({ label }) => label) : ['Value'];

export const cellsShown = ({ experiment: { cells } }: ReportRun, { found }: ReportFigures): Cell[] =>
  cells.filter(({ point }) => !found || isReported(found, point));

const capturedCompressibility = ({ loadCapture }: ReportRun, path: string): string => {
  if (!loadCapture) return `as captured, or else ${percent(DEFAULT_CONTENT.compressibility as number)}`;
  const { compressibility } = loadCapture(path);
  return compressibility === undefined
    ? `${percent(DEFAULT_CONTENT.compressibility as number)} (assumed)`
    : `${percent(compressibility)} (captured)`;
};

/** The compressibility of pages that no VMO of the experiment describes. */
function undeclaredContent(run: ReportRun, { scenario: { system } }: Cell): Settings {
  const settings: Settings = new Map();
  if (system.capture !== undefined)
    settings.set('compressibility of captured VMOs', capturedCompressibility(run, system.capture));
  if (run.experiment.inputs.some(({ kind }) => kind === 'trace'))
    settings.set('compressibility of VMOs in traces', percent(DEFAULT_CONTENT.compressibility as number));
  return settings;
}

/** Settings with one owner share a row: "touch 50ns; fault 1us". The pattern's group is the owner. */
function gathered(settings: Settings, owner: RegExp): Settings {
  const rows: Settings = new Map();
  for (const [name, value] of settings) {
    const row = owner.exec(name)?.[1];
    if (row === undefined) rows.set(name, value);
    else rows.set(row, [rows.get(row), `${name.slice(row.length + 1)} ${value}`].filter(Boolean).join('; '));
  }
  return rows;
}

const BOOT_OPTION_SET = new Set<string>(BOOT_OPTION_NAMES);

function systemOf(run: ReportRun, cell: Cell): Settings {
  const settings = new Map([...systemSettings(cell)].filter(([name]) => !BOOT_OPTION_SET.has(name)));
  if (!settings.has('system.wired'))
    settings.set('system.wired', settings.has('system.capture') ? 'as captured' : '0');
  return new Map([...settings, ...undeclaredContent(run, cell)]);
}

function bootOptionsOf({ scenario: { system } }: Cell): Settings {
  const modelled = BOOT_OPTION_NAMES.filter((name) => !(BOOT_OPTIONS[name] as BootOptionInfo).noEffect);
  // An earlier engine saved nothing for an option that it did not have.
  const saved = modelled.filter((name) => name in system.bootOptions);
  return new Map(saved.map((name) => [name, String(system.bootOptions[name])]));
}

/** Under the keys of the file, and with shares as percentages. */
function workloadOf(cell: Cell): Settings {
  return new Map(
    [...workloadSettings(cell)].map(([name, value]) => {
      const key = name.replace(/\.content\.(\w+?)(?:Share)?(?=\.|$)/, '.$1');
      const isShare = key !== name && !name.endsWith('.sigma') && Number.isFinite(Number(value));
      return [key, isShare ? percent(Number(value)) : value];
    }),
  );
}

const SYSTEM_OWNERS = /^(system\.(?:pager|costs))\./;

/** The innermost step, or else the VMO, or else the process. */
const WORKLOAD_OWNERS = /^(.*(?:steps|warning|critical)\[\d+\]|(?:.*\.)?vmos\.[^.]+|processes\.[^.]+)\./;

/** A row for each setting, with one column of values where the runs agree throughout. */
function settingsTable(figures: ReportFigures, read: (run: ReportRun) => Settings): Table {
  const rows = sideBySide(figures.runs.map(read));
  const agree = rows.every(({ values }) => new Set(values).size === 1);
  return {
    head: ['Setting', ...(agree ? ['Value'] : columnHeads(figures))],
    rows: rows.map(({ setting, values }) => [
      markedSetting({ setting, values }),
      ...values.slice(0, agree ? 1 : undefined).map((value) => value ?? 'not set'),
    ]),
  };
}

function withZirconDefaults({ head, rows }: Table): Table {
  const defaults = new Map<TableCell, unknown>(Object.entries(DEFAULT_BOOT_OPTIONS));
  const lines = rows.map(([name, ...values]) => [name, String(defaults.get(name)), ...values]);
  return {
    head: [head[0], "Zircon's default", ...head.slice(1)],
    rows: lines,
    findings: lines.flatMap(([, ...values], index) => (new Set(values).size > 1 ? [index] : [])),
    notes: ['Options that change nothing in the model are left out.'],
  };
}

function experimentText({ id, file, text }: ReportRun, isOnly: boolean): Block[] {
  const lines = text.trimEnd().split('\n');
  const cut = `The first ${MOST_TEXT_LINES} of ${formatCount(lines.length, 'line')}; the JSON export holds them all.`;
  const title = `The experiment as ${isOnly ? 'it was run' : `run ${id} had it`}, from ${file}`;
  return [
    ...note(`text-${id}`, 'code', [lines.slice(0, MOST_TEXT_LINES).join('\n')], title),
    ...note(`text-cut-${id}`, 'small', lines.length > MOST_TEXT_LINES ? [cut] : []),
  ];
}

const over = (figures: ReportFigures, run: ReportRun, read: (cell: Cell) => Settings): Settings =>
  settingsOverCells(cellsShown(run, figures), read);

function everySetting(figures: ReportFigures): Block[] {
  const system = (run: ReportRun): Settings =>
    gathered(
      over(figures, run, (cell) => systemOf(run, cell)),
      SYSTEM_OWNERS,
    );
  const workload = (run: ReportRun): Settings => gathered(over(figures, run, workloadOf), WORKLOAD_OWNERS);
  return [
    ...note('settings-note', 'small', [
      'Defaults are included. A setting lists each value that it takes. Compressibility is the share of a page that compression saves.',
    ]),
    ...table('system', settingsTable(figures, system), 'Parameters and system'),
    ...table(
      'boot-options',
      withZirconDefaults(settingsTable(figures, (run) => over(figures, run, bootOptionsOf))),
      'Boot options',
    ),
    ...table('workload-settings', settingsTable(figures, workload), 'Workload'),
  ];
}

/** It sets only what has no default, to values that no real experiment has. */
const BARE_EXPERIMENT =
  'format: 1\nname: bare\nduration: 1ms\nsystem: { memory: 127MiB }\nprocesses: { idle: { steps: [{ sleep: 1ms }] } }';

function changedSettings(figures: ReportFigures): Block[] {
  const defaults = systemSettings(parseExperiment(BARE_EXPERIMENT, 'bare.yaml').cells[0]);
  const all = (run: ReportRun): Settings => over(figures, run, systemSettings);
  const changed = new Set(
    figures.runs.flatMap((run) =>
      [...all(run)].flatMap(([name, value]) => (value === defaults.get(name) ? [] : name)),
    ),
  );
  const own = (run: ReportRun): Settings => new Map([...all(run)].filter(([name]) => changed.has(name)));
  return table('changed-settings', settingsTable(figures, own), 'Not at their defaults');
}

export function settings(figures: ReportFigures, full: boolean): Block[] {
  const { runs } = figures;
  const distinct = runs.filter((run, index) => runs.findIndex(({ text }) => text === run.text) === index);
  return section('settings', 'Settings', [
    ...(full ? everySetting(figures) : changedSettings(figures)),
    ...distinct.flatMap((run) => experimentText(run, distinct.length === 1)),
  ]);
}

/** Everything that the trials were given, defaults included. */
import { formatCount, sideBySide, systemSettings } from '@engine/analysis';
import { searchValueText } from '@main/studies/search/search-spec';
import { markedSetting } from '@engine/analysis/hypothetical';
import { settingsOverCells, workloadSettings } from '@engine/analysis/settings';
import type { Cell } from '@engine/experiment/experiment';
import {
  BOOT_OPTION_NAMES,
  BOOT_OPTIONS,
  type BootOptionInfo,
  DEFAULT_BOOT_OPTIONS,
} from '@engine/kernel/options/boot-options';
import type { Amount } from '@engine/sim/distribution';
import { DEFAULT_CONTENT } from '@engine/workload/scenario';
import { type Block, paragraph, type Section, subheading, table, textTable } from '../document';
import type { Study } from '../study';
import type { ReportRun } from '../types';

type Settings = Map<string, string>;

const MOST_TEXT_LINES = 300;

export const isPrintedWhole = ({ text }: ReportRun): boolean =>
  text.trimEnd().split('\n').length <= MOST_TEXT_LINES;

const percent = (share: number): string => `${Number((100 * share).toPrecision(4))}%`;

export const columnHeads = ({ analysis }: Study): string[] =>
  'runs' in analysis ? analysis.runs.map(({ label }) => label) : ['Value'];

/** A search tries too many values to list, so its two ends stand for them. */
export function cellsShown({ experiment: { cells } }: ReportRun, { search }: Study): Cell[] {
  if (!search) return cells;
  const { spec } = search;
  const ends = [spec.low, spec.high].map((end) => searchValueText(spec, end));
  return cells.filter(({ point }) => ends.includes(point[spec.parameter]));
}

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

/** Each share of a page that compression saves somewhere in the run. */
export function compressibilities(run: ReportRun, study: Study): string[] {
  const text = (share: Amount): string => (typeof share === 'number' ? percent(share) : 'drawn at random');
  return cellsShown(run, study).flatMap((cell) => [
    ...[cell.scenario, ...cell.scenario.processes]
      .flatMap(({ vmos }) => vmos.filter(({ kind }) => kind !== 'pager'))
      .map(({ content }) => text(content.compressibility)),
    ...undeclaredContent(run, cell).values(),
  ]);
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

/** One column where the runs agree throughout. */
function settingsTable(study: Study, read: (run: ReportRun) => Settings, heading: string): Block[] {
  const rows = sideBySide(study.runs.map(read));
  const agree = rows.every(({ values }) => new Set(values).size === 1);
  const lines = rows.map(({ setting, values }) => [
    markedSetting({ setting, values }),
    ...values.slice(0, agree ? 1 : undefined).map((value) => value ?? 'not set'),
  ]);
  const head = ['Setting', ...(agree ? ['Value'] : columnHeads(study))];
  if (heading !== 'Boot options') return table(textTable(head, lines), heading);
  const defaults = new Map(Object.entries(DEFAULT_BOOT_OPTIONS));
  const withDefaults = lines.map(([name, ...values]) => [name, String(defaults.get(name)), ...values]);
  const findings = withDefaults.flatMap(([, ...values], index) => (new Set(values).size > 1 ? [index] : []));
  const notes = ['Options that change nothing in the model are left out.'];
  return table(
    { ...textTable([head[0], "Zircon's default", ...head.slice(1)], withDefaults, notes), findings },
    heading,
  );
}

function experimentText({ id, file, text }: ReportRun, isOnly: boolean): Block[] {
  const lines = text.trimEnd().split('\n');
  const cut = `The first ${MOST_TEXT_LINES} of ${formatCount(lines.length, 'line')}; the JSON export holds them all.`;
  return [
    subheading(`The experiment as ${isOnly ? 'it was run' : `run ${id} had it`}, from ${file}`),
    { kind: 'code', text: lines.slice(0, MOST_TEXT_LINES).join('\n') },
    ...(lines.length > MOST_TEXT_LINES ? [paragraph(cut)] : []),
  ];
}

export function settings(study: Study): Section {
  const { runs, search } = study;
  const over = (run: ReportRun, read: (cell: Cell) => Settings): Settings =>
    settingsOverCells(cellsShown(run, study), read);
  const system = (run: ReportRun): Settings => over(run, (cell) => systemOf(run, cell));
  const span = study.inquiry
    ? ', before any change'
    : ` and ${search ? 'the two ends of the search' : 'the sweep'}`;
  const distinct = runs.filter((run, index) => runs.findIndex(({ text }) => text === run.text) === index);
  return {
    heading: 'Settings',
    blocks: [
      paragraph(
        `Defaults are included. A setting lists each value that it takes over the variants${span}. ` +
          'Compressibility is the share of a page that compression saves.',
      ),
      ...settingsTable(study, (run) => gathered(system(run), SYSTEM_OWNERS), 'Parameters and system'),
      ...settingsTable(study, (run) => over(run, bootOptionsOf), 'Boot options'),
      ...settingsTable(study, (run) => gathered(over(run, workloadOf), WORKLOAD_OWNERS), 'Workload'),
      ...distinct.flatMap((run) => experimentText(run, distinct.length === 1)),
    ],
  };
}

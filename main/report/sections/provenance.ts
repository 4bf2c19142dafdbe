/** The sections that say what was simulated, under which assumptions, and how to do it again. */
import {
  formatList,
  formatSeeds,
  formatWritten,
  type SearchSpec,
  searchValueText,
  sideBySide,
  systemSettings,
} from '@engine/analysis';
import { settingsOverCells } from '@engine/analysis/settings';
import type { Cell, WrittenValue } from '@engine/experiment/experiment';
import { OPS } from '@engine/experiment/format/ops';
import { everyStep } from '@engine/experiment/format/step-walk';
import { BOOT_OPTION_NAMES, DEFAULT_BOOT_OPTIONS } from '@engine/kernel/boot-options';
import type { OpName } from '@engine/workload/scenario';
import { type Block, paragraph, type Section, subheading, table, textTable } from '../document';
import type { Study } from '../study';
import type { ReportRun } from '../types';

const MOST_TEXT_LINES = 300;

/** The charts are drawn against these, so they are listed even at their defaults. */
const WATERMARKS = /^kernel\.oom\.(outofmemory|critical|warning)-mb$/;

const columnHeads = ({ analysis }: Study): string[] =>
  'runs' in analysis ? analysis.runs.map(({ label }) => `Run ${label}`) : ['Value'];

/** Settings under one prefix share a row: "touch 50ns, fault 1us". */
function gathered(settings: Map<string, string>, prefix: string): Map<string, string> {
  const result = new Map<string, string>();
  for (const [name, value] of settings) {
    if (!name.startsWith(`${prefix}.`)) result.set(name, value);
    else
      result.set(
        prefix,
        [result.get(prefix), `${name.slice(prefix.length + 1)} ${value}`].filter(Boolean).join('; '),
      );
  }
  return result;
}

function experimentText({ file, text }: ReportRun): Block[] {
  const lines = text.trimEnd().split('\n');
  const cut = lines.length > MOST_TEXT_LINES;
  return [
    subheading(`The experiment, ${file}`),
    { kind: 'code', text: lines.slice(0, MOST_TEXT_LINES).join('\n') },
    ...(cut
      ? [paragraph(`The first ${MOST_TEXT_LINES} of ${lines.length} lines; the JSON export holds them all.`)]
      : []),
  ];
}

const endsOf = (cells: Cell[], spec: SearchSpec): Cell[] =>
  cells.filter(({ point }) =>
    [spec.low, spec.high].some((end) => searchValueText(spec, end) === point[spec.parameter]),
  );

export function settings(study: Study): Section {
  const { runs, search } = study;
  const defaults = new Map<string, string>(
    BOOT_OPTION_NAMES.map((name) => [name, String(DEFAULT_BOOT_OPTIONS[name])]),
  );
  const columns = runs.map(({ experiment }) =>
    ['system.pager', 'system.costs'].reduce(
      gathered,
      settingsOverCells(search ? endsOf(experiment.cells, search.spec) : experiment.cells, systemSettings),
    ),
  );
  const rows = sideBySide(columns)
    .filter(
      ({ setting, values }) =>
        WATERMARKS.test(setting) || values.some((value) => value !== defaults.get(setting)),
    )
    .map(({ setting, values }) => [setting, ...values.map((value) => value ?? 'not set')]);
  const note = `A setting lists each value that it takes over the variants and ${search ? 'the two ends of the search' : 'the sweep'}. Every other boot option has Zircon's default.`;
  const distinct = runs.filter((run, index) => runs.findIndex(({ text }) => text === run.text) === index);
  return {
    heading: 'Settings',
    blocks: [
      ...table(textTable(['Setting', ...columnHeads(study)], rows, [note])),
      ...distinct.flatMap(experimentText),
    ],
  };
}

function hypotheticalOps(runs: ReportRun[]): OpName[] {
  const used = new Set<OpName>();
  for (const { scenario } of runs.flatMap(({ experiment }) => experiment.cells)) {
    for (const [step] of scenario.processes.flatMap((process) => [...everyStep(process)])) {
      if (step.kind === 'op') used.add(step.op);
      if (step.kind === 'replay') used.add(step.hint).add(step.prefetchAs);
    }
  }
  return [...used].filter((op) => OPS[op].hypothetical);
}

const LIMITS = [
  "These are simulated results. The model was read from Zircon's source and has not been calibrated on a device.",
  'The time costs of faults, eviction, compression and the pager are assumed, not measured; the settings list them. Trust differences between variants more than absolute times.',
  'CPUs are unlimited: threads wait for memory and for the pager, never for a processor.',
  'Memory loaned by contiguous VMOs is left out. Hinted pages cannot move onto loaned frames, so a device that lends memory may fare worse with ALWAYS_NEED.',
  "The intervals cover chance in the workload's seeds only: not error in the model, nor how far the workload is from a real product's.",
];

export function assumptions({ runs }: Study): Section {
  const hypothetical = hypotheticalOps(runs).map(
    (op) => `Hypothetical: Zircon has no ${op} operation. It models ${OPS[op].meaning}`,
  );
  const fromCapture = runs.some(({ experiment }) => experiment.inputs.some(({ kind }) => kind === 'capture'));
  const capture = fromCapture
    ? [
        'A memory capture holds sizes and residency, but no page ages or accesses: the workload assumes those.',
      ]
    : [];
  const warnings = new Set(
    runs.flatMap(({ experiment }) =>
      experiment.warnings.map(({ message }) => `A warning on the experiment: ${message}`),
    ),
  );
  return {
    heading: 'Assumptions and limits',
    blocks: [{ kind: 'list', items: [...hypothetical, ...LIMITS, ...capture, ...warnings] }],
  };
}

const shellWord = (word: string): string =>
  /^[\w.,:/=+@%-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

const commandLine = (words: string[]): string => ['vmolab', ...words].map(shellWord).join(' ');

const settingText = (value: WrittenValue): string =>
  typeof value === 'string' ? value : JSON.stringify(value);

/** A lone number is a count, so a list of one seed keeps its comma. */
const seedsFlag = (seeds: number | number[]): string =>
  Array.isArray(seeds)
    ? formatSeeds(seeds).replaceAll(' to ', '..').replaceAll(' ', '').replace(/^\d+$/, '$&,')
    : String(seeds);

function runCommand({ file, overrides: { seeds, set = {} } }: ReportRun, { search }: Study): string {
  const path = file.startsWith('-') ? `./${file}` : file;
  const sets = Object.entries(set).flatMap(([name, value]) => ['--set', `${name}=${settingText(value)}`]);
  if (!search)
    return commandLine(['run', path, ...(seeds === undefined ? [] : ['--seeds', seedsFlag(seeds)]), ...sets]);
  const { spec } = search;
  const [low, high] = [spec.low, spec.high].map((value) => formatWritten(searchValueText(spec, value)));
  // Ends without a decimal point would ask for whole numbers only.
  const range = `${spec.parameter}=${low}..${high}${spec.unit === 'number' && !high.includes('.') ? '.0' : ''}`;
  return commandLine([
    'find',
    path,
    '--vary',
    range,
    '--target',
    String(spec.target),
    '--seeds',
    String(spec.maxSeeds),
    ...sets,
  ]);
}

export function reproduction(study: Study): Section {
  const { runs, search } = study;
  const seedsOf = ({ experiment }: ReportRun): string =>
    search ? `up to ${search.spec.maxSeeds} at each value, from 1` : formatSeeds(experiment.seeds);
  const inputsOf = ({ inputHashes }: ReportRun): string =>
    formatList(Object.entries(inputHashes).map(([path, hash]) => `${path} (SHA-256 ${hash.slice(0, 12)})`)) ||
    'none';
  const facts: [string, (run: ReportRun) => string][] = [
    ['Run id', ({ id }) => id],
    ['Engine version', ({ engineVersion }) => engineVersion],
    ['Seeds', seedsOf],
    ['Input files', inputsOf],
  ];
  const rows = facts.map(([name, read]) => [name, ...runs.map(read)]);
  return {
    heading: 'Reproduce',
    blocks: [
      paragraph(
        'The same experiment, inputs, seeds and engine version give exactly the same trials. Given the JSON export, "vmolab import" and then "vmolab verify" check that.',
      ),
      { kind: 'code', text: runs.map((run) => runCommand(run, study)).join('\n') },
      ...table(textTable(['Record', ...columnHeads(study)], rows)),
    ],
  };
}

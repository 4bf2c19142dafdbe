/** The tables of docs/experiments.md, from the declarations. */
import { LIMITS } from '../../../input/limits';
import { grouped } from '../../../input/text';
import { BOOT_OPTIONS, type BootOptionInfo } from '../../../kernel/options/boot-options';
import { PRESETS } from '../../../kernel/options/boot-options-presets';
import { METRICS } from '../../metrics';
import { DISTRIBUTIONS } from '../amounts';
import { FILE_KEYS } from '../file-keys';
import type { Keys } from '../forms';
import { OPS } from '../ops';
import { KILLER_KEYS } from '../killer';
import { POLICY_KEYS } from '../policies';
import { PROCESS_KEYS, VMO_KEYS } from '../processes';
import { formatQuantity } from '../quantity';
import { STEPS, TARGET_KEYS } from '../steps';
import { COST_KEYS, PAGER_KEYS, SYSTEM_KEYS } from '../system';

const code = (text: unknown) => `\`${text}\``;

const table = (header: string[], rows: string[][]) =>
  [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const keyTable = (keys: Keys, except: Keys = {}) =>
  table(
    ['Key', 'Value', 'Default', 'Meaning'],
    Object.entries(keys)
      .filter(([name]) => !(name in except))
      .map(([name, key]) => [
        code(name),
        key.form.label,
        key.required ? 'required' : (key.shownDefault ?? ''),
        key.meaning,
      ]),
  );

const LIMIT_MEANINGS: Record<keyof typeof LIMITS, string> = {
  memoryBytes: 'Physical memory',
  vmoBytes: 'Size of one VMO',
  vmos: 'VMOs in a trial',
  processes: 'Process instances in a trial',
  trials: 'Trials in a run',
  cells: 'Variants times sweep points',
  experimentValues: 'Values once aliases and parameters are expanded, summed over variants and points',
  durationNs: 'Duration, and any other time',
  experimentFileBytes: 'Size of an experiment or script file',
  experimentFileTokens: 'Keys, values, punctuation marks and lines in such a file',
  commandLineBytes: 'Length of a kernel command line',
  nestingDepth: 'Nesting of lists and maps, and of parameters in parameters',
  yamlAliasExpansions: 'Expansions of YAML aliases',
  inputFiles: 'Traces and captures that an experiment names',
  captureFileBytes: 'Size of a capture file',
  traceRows: 'Rows of a trace',
  archiveMembers: "Members of a snapshot's zip",
  archiveBytes: 'Size of that zip, and unpacked size of the members that are read',
  pressureLines: 'Lines on memory pressure in one boot of a log',
  counterReadings: 'Readings in a file of memory counters',
  stepsWithoutTime: 'Steps that a process runs with no simulated time passing',
  scriptPages: 'Pages that the steps of a syscall script cover in all',
  scriptMemoryBytes: 'Memory that a syscall script uses',
};

const showLimit = (name: string, value: number) =>
  /Bytes$|Ns$/.test(name)
    ? formatQuantity({ dimension: name.endsWith('Ns') ? 'time' : 'bytes', value })
    : grouped(value);

const bootOptionRow = ([name, option]: [string, BootOptionInfo]) => [
  code(name),
  option.type === 'choice'
    ? option.values.map(code).join(', ')
    : option.type === 'boolean'
      ? 'true or false'
      : option.unit || 'whole number',
  String(option.default),
  option.meaning + (option.noEffect ? ` **No effect here:** ${option.noEffect}.` : ''),
];

const TABLES: Record<string, string> = {
  file: keyTable(FILE_KEYS),
  distributions: table(
    ['Distribution', 'Meaning'],
    Object.entries(DISTRIBUTIONS).map(([kind, { written, meaning }]) => [
      code(`{ ${kind}: ${written} }`),
      meaning,
    ]),
  ),
  system: keyTable(SYSTEM_KEYS),
  pager: keyTable(PAGER_KEYS),
  costs: keyTable(COST_KEYS),
  killer: keyTable(KILLER_KEYS),
  policies: keyTable(POLICY_KEYS),
  presets: table(
    ['Preset', 'Meaning', 'Sets'],
    Object.entries(PRESETS).map(([name, { meaning, options, needs }]) => [
      code(name),
      meaning + (needs ? ` Needs ${code(needs)}.` : ''),
      Object.entries(options)
        .map((option) => code(option.join('=')))
        .join(', '),
    ]),
  ),
  'boot options': table(
    ['Option', 'Value', 'Default', 'Meaning'],
    Object.entries(BOOT_OPTIONS).map(bootOptionRow),
  ),
  vmos: keyTable(VMO_KEYS),
  processes: keyTable(PROCESS_KEYS),
  steps: Object.entries(STEPS)
    .map(
      ([kind, { meaning, example, keys }]) =>
        `### ${kind}\n\n${meaning} ${code(example)}\n\n${keyTable(keys, 'offset' in keys ? TARGET_KEYS : {})}`,
    )
    .join('\n\n'),
  targets: keyTable(TARGET_KEYS),
  ops: table(
    ['Op', 'Acts on', 'Meaning'],
    Object.entries(OPS).map(([name, { meaning, hypothetical, only }]) => [
      code(name),
      only?.toUpperCase() ?? 'either',
      (hypothetical ? '**Hypothetical:** Zircon has no such call. ' : '') + meaning,
    ]),
  ),
  metrics: table(
    ['Metric', 'Unit', 'Meaning'],
    Object.entries(METRICS).map(([name, { unit, meaning }]) => [code(name), unit, meaning]),
  ),
  limits: table(
    ['What', 'At most'],
    Object.entries(LIMITS).map(([name, value]) => [
      LIMIT_MEANINGS[name as keyof typeof LIMITS] ?? name,
      showLimit(name, value),
    ]),
  ),
};

/** The page, with what stands between each pair of markers made afresh. */
export function withCurrentTables(page: string): string {
  return Object.entries(TABLES).reduce((text, [name, content]) => {
    const block = new RegExp(`(<!-- generated: ${name} -->)[^]*?(<!-- end -->)`);
    if (!block.test(text)) throw new Error(`The page has no place for the table of ${name}.`);
    return text.replace(block, (_, start, end) => `${start}\n\n${content}\n\n${end}`);
  }, page);
}

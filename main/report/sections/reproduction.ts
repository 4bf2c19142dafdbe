/** How to make the same trials again. A command never names a file that may hold something else. */
import { formatList, formatSeeds } from '@engine/analysis';
import { settingText } from '@engine/experiment/format';
import { engineName, isThisEngine, thisEngine } from '@engine/version';
import { version } from '../../../package.json';
import { seedsText } from '../../files/run-flags';
import { shellWord } from '../../files/shell-words';
import { type Block, detail, note, section, table } from '@main/present';
import type { ReportFigures } from '../figures';
import type { ReportRun } from '../types';
import { columnHeads, isPrintedWhole } from './settings';

function flagsOf({ experiment, overrides: { set = {} }, shard, command }: ReportRun): string {
  return [
    ...(command?.flags ?? ['--seeds', seedsText(experiment.seeds)]),
    ...Object.entries(set).flatMap(([name, value]) => ['--set', `${name}=${settingText(value)}`]),
    ...(shard ? ['--shard', `${shard.index}/${shard.count}`] : []),
  ]
    .map(shellWord)
    .join(' ');
}

function commands(run: ReportRun): Block[] {
  const verb = run.command?.name ?? 'run';
  const flags = flagsOf(run);
  const beside = run.experiment.inputs.length > 0 ? ', put its input files where it names them' : '';
  const source = isPrintedWhole(run) ? 'above' : 'from the JSON export';
  const [how, command] = run.shippedAs
    ? [`On any machine with VMO Lab ${version}:`, `vmolab ${verb} ${shellWord(run.shippedAs)} ${flags}`]
    : [
        `Or copy the experiment ${source} into a file${beside}, and give that to "vmolab ${verb}" with these flags:`,
        flags,
      ];
  const cautions = [
    run.unfinished && 'The run is unfinished, so these also make the trials that it lacks.',
    !isThisEngine(run) &&
      `These need engine ${engineName(run)}. This report was written by engine ${engineName(thisEngine())}, whose trials may differ.`,
  ];
  return [
    ...note(
      `rerun-${run.id}`,
      'code',
      [`vmolab rerun ${shellWord(run.id)}`],
      `Where run ${run.id} is saved, or its JSON export is imported:`,
    ),
    ...note(`run-${run.id}`, 'code', [command], how),
    ...note(
      `cautions-${run.id}`,
      'plain',
      cautions.flatMap((text) => text || []),
    ),
  ];
}

export function reproduction(figures: ReportFigures): Block[] {
  const { runs, found } = figures;
  const heads = columnHeads(figures);
  const seedsOf = ({ experiment }: ReportRun): string =>
    `${found ? 'as many as needed of ' : ''}${formatSeeds(experiment.seeds)}`;
  const inputsOf = ({ inputHashes }: ReportRun): string =>
    formatList(Object.entries(inputHashes).map(([path, hash]) => `${path} (SHA-256 ${hash.slice(0, 12)})`)) ||
    'none';
  const facts: [string, (run: ReportRun) => string][] = [
    ['Run id', ({ id }) => id],
    ['Started', ({ createdAt }) => createdAt?.replace(/T(\d\d:\d\d).*Z$/, ' $1 UTC') ?? 'unknown'],
    ['Engine version', engineName],
    ['Seeds', seedsOf],
    ['Input files', inputsOf],
  ];
  const rows = facts.map(([name, read]) => [name, ...runs.map(read)]);
  return section('reproduce', 'Reproduce', [
    ...runs.flatMap(commands),
    ...detail('record', 'Record', table('record-table', { head: ['Record', ...heads], rows })),
  ]);
}

/** How to make the same trials again. A command never names a file that may hold something else. */
import { formatList, formatSeeds } from '@engine/analysis';
import { type SearchSpec } from '@main/studies/search/types';
import { searchValueText } from '@main/studies/search/search-spec';
import type { InquirySpec } from '@main/studies/shared/inquiry-types';
import { settingText } from '@engine/experiment/format';
import { engineName, isThisEngine, thisEngine } from '@engine/version';
import { version } from '../../../package.json';
import { seedsText } from '../../files/run-flags';
import { shellWord } from '../../files/shell-words';
import { type Block, detail, note, section, table } from '@main/present';
import type { Study } from '../study';
import type { ReportRun } from '../types';
import { columnHeads, isPrintedWhole } from './settings';

function inquiryFlags(spec: InquirySpec): string[] {
  const seeds = ['--seeds', seedsText(spec.seeds)];
  if (spec.kind === 'advice')
    return [...(spec.variants.length === 1 ? ['--variant', spec.variants[0]] : []), ...seeds];
  return ['--metric', spec.metric, '--baseline', spec.baseline, '--variant', spec.variant, ...seeds];
}

function searchFlags(spec: SearchSpec): string[] {
  const [low, high] = [spec.low, spec.high].map((value) => String(searchValueText(spec, value)));
  // Ends without a decimal point would ask for whole numbers only.
  const point = spec.unit === 'number' && /^\d+$/.test(high) ? '.0' : '';
  const range = `${spec.parameter}=${low}..${high}${point}`;
  return ['--vary', range, '--target', String(spec.target), '--seeds', String(spec.maxSeeds)];
}

function flagsOf(
  { experiment, overrides: { set = {} }, shard }: ReportRun,
  { search, inquiry }: Study,
): string {
  const studied = search ? searchFlags(search.spec) : inquiry && inquiryFlags(inquiry);
  return [
    ...(studied ?? ['--seeds', seedsText(experiment.seeds)]),
    ...Object.entries(set).flatMap(([name, value]) => ['--set', `${name}=${settingText(value)}`]),
    ...(shard ? ['--shard', `${shard.index}/${shard.count}`] : []),
  ]
    .map(shellWord)
    .join(' ');
}

const INQUIRY_COMMANDS = { robustness: 'robustness', advice: 'advise' };

function commands(run: ReportRun, study: Study): Block[] {
  const verb = study.inquiry ? INQUIRY_COMMANDS[study.inquiry.kind] : study.search ? 'find' : 'run';
  const flags = flagsOf(run, study);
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

export function reproduction(study: Study): Block[] {
  const { runs, search } = study;
  const heads = columnHeads(study);
  const seedsOf = ({ experiment }: ReportRun): string =>
    search ? `up to ${search.spec.maxSeeds} at each value, from 1` : formatSeeds(experiment.seeds);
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
    ...runs.flatMap((run) => commands(run, study)),
    ...detail('record', 'Record', table('record-table', { head: ['Record', ...heads], rows })),
  ]);
}

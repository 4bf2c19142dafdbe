/** The page that can be read alone: question, answer, the chart that shows it, and what it rests on. */
import { formatCount, formatList, formatSeeds, isAllExact, standsOut } from '@engine/analysis';
import { settingsOverCells, systemSettings } from '@engine/analysis/settings';
import type { Verdict } from '@engine/analysis/types';
import { largestBy } from '@engine/analysis/verdicts/phrases';
import type { FilesystemName } from '@engine/filesystem/filesystem';
import { engineName, isThisEngine, thisEngine } from '@engine/version';
import type { SystemSpec } from '@engine/workload/scenario';
import { type ChartedMetric, type ChartSpec, nameOf } from '@main/charts';
import { searchChart } from '@main/studies/search/search-chart';
import { type Block, charts, paragraph, type Section } from '../document';
import type { Study } from '../study';
import type { ReportRun } from '../types';
import { ZIRCON_REVISION_TEXT } from '../zircon-revisions';
import { inquirySummaries } from './inquiries';
import { cellsShown, compressibilities } from './settings';

/** Findings follow the headline while the answer stays within about six lines. */
const ANSWER_CHARACTERS = 600;
/** The answer is this much shorter above the tall chart of a replay against its device. */
const AGREEMENT_CHART_CHARACTERS = 200;
const CAVEAT_CHARACTERS = 280;
const MOST_LISTED = 5;
/** In pixels: the chart gives up some height to what robustness checks and advice found. */
const SHORT_CHART_HEIGHT = 180;

/** What was simulated in runs saved before `system` had these keys. */
const BEFORE_THESE_KEYS: Partial<SystemSpec> = { arch: 'arm64', filesystem: 'none' };

const FILESYSTEM_LABELS: Record<FilesystemName, string> = {
  fxfs: 'Fxfs',
  blobfs: 'Blobfs',
  none: 'no filesystem',
};

/** The leading verdicts that fit in so many characters. */
function fitting(verdicts: Verdict[], characters: number): Verdict[] {
  let left = characters;
  return verdicts.filter(({ text }) => (left -= text.length) >= 0);
}

const mainAssumptions = ({ analysis }: Study): string =>
  analysis.verdicts.flatMap(({ assumption, text }) => (assumption === 'main' ? text : [])).join(' ');

/** The first page has the headline, and as many findings and caveats as fit. */
export function splitVerdicts(study: Study): Record<'answer' | 'caveats' | 'later', Verdict[]> {
  const { analysis, search, inquiries } = study;
  const [headline, ...rest] = (search ?? analysis).verdicts.filter(({ assumption }) => !assumption);
  const ofKind = (isCaveat: boolean): Verdict[] =>
    rest.filter(({ kind }) => (kind === 'caveat') === isCaveat);
  // The summaries are in smaller type, and the chart has already made room for some of them.
  const taken =
    headline.text.length +
    mainAssumptions(study).length / 2 +
    (analysis.agreement ? AGREEMENT_CHART_CHARACTERS : 0) +
    inquirySummaries(inquiries).flat().join('').length / 2;
  const answer = [headline, ...fitting(ofKind(false), ANSWER_CHARACTERS - taken)];
  const caveats = fitting(ofKind(true), CAVEAT_CHARACTERS);
  return { answer, caveats, later: rest.filter((each) => !answer.includes(each) && !caveats.includes(each)) };
}

function caveatsText(study: Study): string {
  const { caveats, later } = splitVerdicts(study);
  const more = later.filter(({ kind }) => kind === 'caveat').length;
  return [
    ...caveats.map(({ text }) => text),
    ...(more > 0 ? [`See ${formatCount(more, 'further caveat')} after the contents.`] : []),
  ].join(' ');
}

/** Across the sweep if there is one: a single point would show only the extreme. */
function chartOf({ catalogue, analysis }: Study, metric: ChartedMetric): ChartSpec | undefined {
  const { headline, sweep, others } = catalogue;
  const { id } = nameOf(metric);
  const rival = largestBy(analysis.variants, (name) =>
    Math.max(
      0,
      ...analysis.contrasts
        .filter(({ variant }) => variant === name)
        .map(({ wholeTrial }) => Math.abs(wholeTrial[metric].difference)),
    ),
  );
  const map = `heat-${id}-difference-${analysis.variants.indexOf(rival) + 1}`;
  const all = [...headline, ...sweep, ...others];
  return [`sweep-${id}`, map, `heat-${id}-1`, id]
    .map((wanted) => all.find((chart) => chart.id === wanted))
    .find(Boolean);
}

/** The chart of what differs most, among the things that the headline may name. */
function chartOfStrongest(study: Study): ChartSpec | undefined {
  const { analysis, catalogue, point } = study;
  const candidates = analysis.contrasts.flatMap((contrast) => [
    ...(['evictedPages', 'pagerBytes'] as const).map((metric) => ({
      difference: contrast.wholeTrial[metric],
      chart: () => chartOf(study, metric),
    })),
    ...(contrast.point === analysis.points[point] ? contrast.spans : []).map((difference) => ({
      difference,
      chart: () => catalogue.spans.find(({ title }) => title.includes(`“${difference.metric}”`)),
    })),
  ]);
  const detected = candidates.filter(({ difference }) => standsOut(difference));
  if (detected.length === 0) return undefined;
  return largestBy(detected, ({ difference }) => Math.abs(difference.relative ?? 1)).chart();
}

/** A replay against its device. Else OOM likelihood, unless it does not tell the variants apart and something else does. */
export function leadChart(study: Study): ChartSpec {
  const { search, analysis, catalogue } = study;
  if (search) return searchChart(search);
  if (catalogue.agreement.length > 0) return catalogue.agreement[0];
  const decides = analysis.contrasts.some(({ metrics }) => metrics.oom.difference !== 0);
  return (decides ? undefined : chartOfStrongest(study)) ?? chartOf(study, 'oom') ?? catalogue.headline[0];
}

function question({ runs, search, analysis }: Study): Section {
  const asked = [...new Set(runs.map(({ experiment }) => experiment.question).filter(Boolean))];
  if (search) {
    const { parameter, target } = search.spec;
    const percent = Number((100 * target).toPrecision(6));
    asked.push(`At what value of ${parameter} does OOM likelihood cross ${percent}%?`);
  } else if ('runs' in analysis)
    asked.push(
      `What changes between the runs ${formatList(analysis.runs.map(({ label }) => `“${label}”`))}?`,
    );
  else if (asked.length === 0)
    asked.push('How likely is an OOM, and how much is evicted and read from the pager?');
  return { heading: 'Question', blocks: [paragraph(asked.join(' '))] };
}

function answer(study: Study, chart: ChartSpec): Section {
  const [headline, ...findings] = splitVerdicts(study).answer;
  const list: Block[] =
    findings.length > 0 ? [{ kind: 'list', items: findings.map(({ text }) => text) }] : [];
  const facts = inquirySummaries(study.inquiries);
  const figure: Block[] =
    facts.length > 0
      ? [...charts([{ ...chart, height: chart.height ?? SHORT_CHART_HEIGHT }]), { kind: 'facts', facts }]
      : charts([chart]);
  return {
    heading: 'Answer',
    blocks: [{ kind: 'lead', text: headline.text }, ...list, ...figure],
  };
}

const someOf = (items: string[], separator = '; '): string =>
  items.length > MOST_LISTED
    ? [...items.slice(0, MOST_LISTED - 1), `and ${items.length - MOST_LISTED + 1} more`].join(separator)
    : items.join(separator);

function evidence({ runs, search, analysis }: Study): string {
  const distinct = (read: (run: ReportRun) => string): string => formatList([...new Set(runs.map(read))]);
  const trials = runs.reduce((sum, run) => sum + run.trials.length, 0);
  const listed = distinct(({ experiment }) => someOf(formatSeeds(experiment.seeds).split(', '), ', '));
  const seeds = search
    ? `up to ${formatCount(search.spec.maxSeeds, 'seed')} at each value`
    : `${/^\d+$/.test(listed) ? 'seed' : 'seeds'} ${listed}`;
  const partial = runs.flatMap(({ id, shard, unfinished, precision }) => [
    ...(precision ? [`${runs.length > 1 ? ` Run ${id}:` : ''} ${precision.text}`] : []),
    ...(shard ? [` Run ${id} is only shard ${shard.index} of ${shard.count}.`] : []),
    ...(unfinished ? [` Run ${id} is unfinished.`] : []),
  ]);
  const chance =
    !search && isAllExact(analysis.cells) ? '' : ' The 95% intervals cover chance in the workload only.';
  return `${formatCount(trials, 'simulated trial')}, with ${seeds}.${chance}${partial.join('')}`;
}

function system(study: Study): string {
  const cells = study.runs.flatMap((run) => cellsShown(run, study));
  const values = settingsOverCells(cells, systemSettings);
  const valuesOf = (name: string): string | undefined => values.get(name)?.replaceAll(', ', ' or ');
  const compressing = new Set(
    cells.map(
      ({
        scenario: {
          system: { bootOptions },
        },
      }) =>
        bootOptions['kernel.compression.strategy'] !== 'none' &&
        bootOptions['kernel.compression.storage-strategy'] !== 'none',
    ),
  );
  const saved = formatList([...new Set(study.runs.flatMap((run) => compressibilities(run, study)))]);
  const compression = !compressing.has(true)
    ? 'no compression'
    : `compression${compressing.has(false) ? ' off or' : ''} on${saved && `, with compressibility ${saved}`}`;
  const memory = valuesOf('system.memory');
  const systems = cells.map(({ scenario }) => ({ ...BEFORE_THESE_KEYS, ...scenario.system }));
  const filesystems = new Set(systems.map(({ filesystem }) => FILESYSTEM_LABELS[filesystem]));
  const loanable = systems.some(({ loanableBytes }) => loanableBytes > 0)
    ? `, of which ${valuesOf('system.loanable')} loanable`
    : '';
  const killers = systems.filter(({ killer }) => killer).length;
  return [
    (memory ? `Memory ${memory}` : 'Memory as captured') + loanable,
    `${[...new Set(systems.map(({ arch }) => arch))].join(' or ')} with ${[...filesystems].join(' or ')}`,
    ...(killers > 0 ? [`low-memory killer ${killers < systems.length ? 'off or ' : ''}on`] : []),
    `Critical at ${valuesOf('kernel.oom.critical-mb')} MiB free, OOM at ${valuesOf('kernel.oom.outofmemory-mb')} MiB`,
    compression,
    `${valuesOf('duration')} simulated. Settings lists the rest.`,
  ].join('; ');
}

export function restsOn(study: Study, evidenceText: string, caveats: string): Section {
  const { runs, analysis } = study;
  const inputs = [...new Set(runs.flatMap(({ inputHashes }) => Object.keys(inputHashes)))];
  const otherEngine = !runs.every(isThisEngine);
  const facts: [string, string][] = [
    [
      'Runs differ in',
      'differences' in analysis
        ? someOf(
            analysis.differences.map(
              ({ setting, values }) =>
                `${setting} (${values.map((value) => value ?? 'not set').join(' → ')})`,
            ),
          ) || 'Nothing'
        : '',
    ],
    ['Assumed', mainAssumptions(study)],
    ['Evidence', evidenceText],
    ['Caveats', caveats],
    ['System', system(study)],
    ['Input files', someOf(inputs, ', ')],
    [
      'Model',
      "Read from Zircon's source, and not calibrated on a device. Time costs are assumed, and CPUs are unlimited.",
    ],
    [
      'Zircon revision',
      ZIRCON_REVISION_TEXT +
        (otherEngine
          ? ` These are of engine ${engineName(thisEngine())}, which did not make all the trials.`
          : ''),
    ],
  ];
  return {
    heading: 'What it rests on',
    blocks: [{ kind: 'facts', facts: facts.filter(([, text]) => text) }],
  };
}

export const firstPage = (study: Study, chart: ChartSpec): Section[] => [
  question(study),
  answer(study, chart),
  restsOn(study, evidence(study), caveatsText(study)),
];

/** The sections that present a study's figures. */
import {
  agreementTable,
  type Comparison,
  comparisonTable,
  differencesTable,
  formatPoint,
  oomTable,
  spanTable,
  spreadTable,
  sweepTable,
  whileAliveTable,
} from '@engine/analysis';
import { searchTable } from '@main/studies/search/search-table';
import type { Observation } from '@engine/analysis/incident/observation';
import { engineName } from '@engine/version';
import { sweptAxes } from '@main/charts';
import { tellStory } from '../../import/incident/story';
import { type Block, charts, paragraph, type Section, table, textTable } from '../document';
import type { Study } from '../study';
import { splitVerdicts } from './first-page';

export function runsCompared(analysis: Comparison): Section {
  const rows = analysis.runs.map(({ label, name, id, ...engine }, index) => [
    index === 0 ? `${label} (baseline)` : label,
    name,
    id,
    engineName(engine),
  ]);
  const differences = table(differencesTable(analysis));
  return {
    heading: 'Settings that differ',
    blocks: [
      ...table(textTable(['Run', 'Name', 'Id', 'Engine'], rows)),
      ...(differences.length > 0
        ? differences
        : [paragraph('The runs have the same settings, seeds and engine version.')]),
    ],
  };
}

/** The verdicts that the first page had no room for, then how to read them all. */
export function furtherFindings(study: Study): Section {
  const { later } = splitVerdicts(study);
  const list = (muted: boolean): Block[] => {
    const items = later.filter(({ kind }) => (kind === 'caveat') === muted).map(({ text }) => text);
    return items.length > 0 ? [{ kind: 'list', items, muted }] : [];
  };
  return { heading: 'Further findings and caveats', blocks: [...list(false), ...list(true)] };
}

/** What was written for this report, then what is saved with each run. */
export function notes({ runs }: Study, forReport = ''): Section {
  const saved = runs.flatMap(({ name, notes = '', tags = [] }) =>
    [notes.trim() === forReport.trim() ? '' : notes.trim(), tags.length > 0 ? `Tags: ${tags.join(', ')}` : '']
      .filter(Boolean)
      .map((text) => (runs.length > 1 ? `${name}: ${text}` : text)),
  );
  return {
    heading: "Author's notes",
    blocks: [forReport, ...saved]
      .flatMap((text) => text.split(/\n\s*\n/))
      .map((part) => part.trim())
      .filter(Boolean)
      .map(paragraph),
  };
}

const atShownPoint = ({ analysis, point }: Study): string =>
  analysis.points.length > 1 ? ` at ${formatPoint(analysis.points[point])}` : '';

export function deviceAgreement({ analysis: { agreement }, runs }: Study): Section {
  const observation = runs[0].experiment.observed?.observation as Observation | undefined;
  return {
    heading: 'Agreement with the device',
    blocks:
      agreement && observation
        ? [
            paragraph('What its files record, with times since boot:'),
            { kind: 'list', items: tellStory(observation) },
            ...table(agreementTable(agreement), 'Errors, closest first'),
          ]
        : [],
  };
}

export function mainCharts(study: Study): Section {
  const { analysis, search, point, catalogue } = study;
  const differ = analysis.contrasts.some(({ wholeTrial }) =>
    Object.values(wholeTrial).some(({ difference }) => difference !== 0),
  );
  const why =
    point === analysis.focus
      ? analysis.agreement
        ? ', which comes closest to the device'
        : differ
          ? ', where the variants differ most'
          : ''
      : '';
  const where =
    analysis.points.length > 1
      ? [paragraph(`These charts show the trials${atShownPoint(study)}${why}.`)]
      : [];
  return {
    heading: search ? 'Eviction and pager traffic' : 'OOM likelihood, eviction and pager traffic',
    blocks: [
      ...where,
      ...charts(search ? catalogue.headline.slice(1) : catalogue.headline),
      ...(search
        ? []
        : [...charts(catalogue.overTime.slice(0, 2)), ...charts(catalogue.overTime.slice(2), 2)]),
    ],
  };
}

const HOW_TO_READ =
  'Values are means over seeds, and differences are the variant less its baseline, with 95% intervals. ' +
  "Each p is corrected for the number of tests by Holm's method; the intervals are not. " +
  '"Not detected" does not mean equal. Metrics that are zero throughout are left out.';

const MOST_SPAN_CHARTS = 3;

export function tables(study: Study): Section {
  const { analysis, search, point } = study;
  if (search) return { heading: 'Values tried', blocks: table(searchTable(search)) };
  const here = <Item extends { point: unknown }>(items: Item[]): Item[] =>
    items.filter((item) => item.point === analysis.points[point]);
  return {
    heading: 'Results',
    blocks: [
      ...(analysis.contrasts.length > 0 ? [paragraph(HOW_TO_READ)] : []),
      ...table(oomTable(analysis), 'OOM likelihood'),
      ...here(analysis.contrasts).flatMap((contrast) => [
        ...table(
          comparisonTable(contrast),
          `${contrast.variant} against ${contrast.baseline}${atShownPoint(study)}`,
        ),
        ...table(whileAliveTable(contrast)),
      ]),
      ...(analysis.contrasts.length > 0 ? [] : here(analysis.cells)).flatMap((cell) =>
        table(spreadTable(cell), `${cell.variant}${atShownPoint(study)}`),
      ),
      ...table(
        spanTable({ ...analysis, axes: [], cells: here(analysis.cells) }),
        `Measured spans${atShownPoint(study)}`,
      ),
      ...charts(study.catalogue.spans.slice(0, MOST_SPAN_CHARTS)),
    ],
  };
}

const SHORTER_WINDOWS =
  'These are totals over whole trials. Where an OOM ended trials early, they cover less time.';

const MOST_VALUES_AT_HALF_WIDTH = 4;

export function sweep({ analysis, search, catalogue }: Study): Section {
  const swept = !search && analysis.points.length > 1;
  const axes = sweptAxes(analysis);
  const smallHeatMaps =
    axes.length > 1 && analysis.axes.every(({ values }) => values.length <= MOST_VALUES_AT_HALF_WIDTH);
  return {
    heading: 'Sweep',
    blocks: swept
      ? [
          ...(analysis.cells.some(({ cutShortTrials }) => cutShortTrials > 0)
            ? [paragraph(SHORTER_WINDOWS)]
            : []),
          ...charts(catalogue.sweep, smallHeatMaps ? 2 : 1),
          ...table(sweepTable(analysis, 'evictedPages'), 'Eviction'),
          ...table(sweepTable(analysis, 'pagerBytes'), 'Pager traffic'),
        ]
      : [],
  };
}

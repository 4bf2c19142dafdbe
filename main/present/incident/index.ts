/** The blocks of a run that replays a device's incident. */
import { formatMs, formatSearchValue } from '@engine/analysis/format';
import { bestFirst } from '@engine/analysis/incident/agreement';
import type { Agreement } from '@engine/analysis/incident/agreement-types';
import { rivalsOf } from '@engine/analysis/incident/further-growth';
import type { Analysis } from '@engine/analysis/types';
import { agreementChart } from '@main/charts';
import type { View } from '../details';
import { type Block, charts, detail, scorecard, table } from '../document';
import { atPoint } from '../places';
import { answerAmong } from '../premises';
import { agreementTable } from './agreement-table';
import { nameOf } from './assumption-names';
import { fitNotesOf } from './fit-notes';
import { survivalCondition } from './survival-answer';

export type Replay = Analysis & Required<Pick<Analysis, 'agreement' | 'device'>>;

export const isReplay = (analysis: Analysis): analysis is Replay => analysis.agreement !== undefined;

const CLOSEST_ROWS = 3;

/** What becomes of the variant that lasts longest where the best fit runs out. */
function rivalFates(best: Agreement, { agreement: rows, device }: Replay): string[] {
  const lastsMs = ({ oomTimeMs }: Agreement): number => oomTimeMs ?? Number.MAX_VALUE;
  const [rival] = rivalsOf(best, rows).sort((a, b) => lastsMs(b) - lastsMs(a));
  if (!rival) return [];
  const { variant, oomTimeMs, further, oomTrials } = rival;
  const survives = `${variant} ${oomTimeMs === null && oomTrials > 0 ? 'mostly ' : ''}survives`;
  if (further?.limitBytes) {
    const limit = formatSearchValue(further.limitBytes, 'bytes');
    const only = oomTimeMs === null ? '' : 'only ';
    return [
      `${survives} ${only}${survivalCondition(rival)}`,
      `${survives} ${only}up to ${limit} of further growth`,
    ];
  }
  if (oomTimeMs !== null)
    return [
      `${variant} runs out too${further && oomTimeMs > device.lastReadingMs ? ', on the assumed further growth' : ''}`,
    ];
  return further
    ? [`${survives} ${survivalCondition(rival)}`, `${survives} the assumed further growth`]
    : [survives];
}

function fitSentences(replay: Replay): string[] {
  const { agreement: rows, device } = replay;
  if (device.evictionOffFromMs !== undefined)
    return [
      `The log says nothing of hints: eviction was turned off at ${formatMs(device.evictionOffFromMs)}, as "k mem oom" does to force an OOM.`,
    ];
  const [best] = bestFirst(rows);
  const alike = rows.filter(({ fit }) => fit === 'fits').length - 1;
  const names = [nameOf(best), best.variant];
  if (best.fit === 'does not fit')
    return names.map((name) => `No assumption tried fits the device; the closest is ${name}.`);
  if (best.fit === 'not ruled out')
    return names.map(
      (name) =>
        `No assumption tried matches the log's evictions, which are only a lower bound; the closest is ${name}.`,
    );
  const claims =
    alike > 0 && alike === rows.length - 1
      ? [
          'Every assumption tried fits the device, so the data cannot tell them apart',
          'Every assumption tried fits',
        ]
      : names.map((name) => `${name} fits the device${alike > 0 ? ' best' : ''}`);
  const fates = rivalFates(best, replay);
  return claims.flatMap((claim) =>
    fates.length > 0 ? fates.map((fate) => `${claim}; ${fate}.`) : `${claim}.`,
  );
}

export const fitAnswer = (replay: Replay): Block[] =>
  answerAmong(fitSentences(replay), replay.premises, replay.variants);

/** The closest fits, and the point on show against the device. */
export function fitFigures(replay: Replay, { bands }: View): Block[] {
  const whole = agreementTable(replay.agreement, replay.points);
  const chart = bands && agreementChart(replay, bands);
  return [
    ...scorecard(
      'scorecard',
      { ...whole, rows: whole.rows.slice(0, CLOSEST_ROWS), notes: [] },
      'The closest fits: simulated less observed',
    ),
    ...charts(
      'agreement-chart',
      chart ? [{ ...chart, title: chart.title + atPoint(replay.points, bands.point) }] : [],
      { brief: true },
    ),
  ];
}

export const fitNotes = ({ agreement, device }: Replay): Block[] => fitNotesOf(agreement, device);

export const fitDetail = (replay: Replay): Block[] =>
  detail('fit', 'Fit to the device', [
    ...fitNotes(replay),
    ...table('fit-table', agreementTable(replay.agreement, replay.points), 'Errors, closest first'),
  ]);

/** Which assumptions fit the device, in sentences and as a table. */
import {
  formatBytes,
  formatCount,
  formatList,
  formatMs,
  formatPercent,
  formatPoint,
  pointKey,
} from '../format';
import type { Table } from '../tables/table';
import type { Verdict } from '../types';
import { bestFirst, TOLERANCES } from './agreement';
import type { Agreement, Fit } from './agreement-types';
import type { Observation } from './observation';

const MOST_NAMED = 3;

const nameOf = ({ variant, point }: Agreement): string =>
  [variant, formatPoint(point)].filter(Boolean).join(' at ');

const namesOf = (rows: Agreement[]): string =>
  rows.length > MOST_NAMED
    ? `${rows.slice(0, MOST_NAMED).map(nameOf).join('; ')}; and ${rows.length - MOST_NAMED} more`
    : rows.map(nameOf).join('; ');

function errorsText({
  oomTimeErrorShare: time,
  evictedErrorShare: evicted,
  freeErrorBytes,
  oomTrials,
  trials,
}: Agreement): string {
  return formatList([
    `it runs out in ${oomTrials} of ${formatCount(trials, 'seed')}`,
    ...(time === null ? [] : [`its OOM is ${formatPercent(Math.abs(time))} ${time < 0 ? 'early' : 'late'}`]),
    ...(evicted === null
      ? []
      : [
          `it evicts ${formatPercent(Math.abs(evicted))} ${evicted < 0 ? 'less' : 'more'} than the log shows`,
        ]),
    ...(freeErrorBytes === null
      ? []
      : [`its free memory is off by ${formatBytes(freeErrorBytes)} on average`]),
  ]);
}

function criteriaOf({ ranOut, oomTimeMs, evictedBytes }: Observation): string {
  const outcome = !ranOut
    ? 'does not run out within the time that the files cover'
    : oomTimeMs === undefined
      ? 'runs out, as the device did at a time that cannot be compared'
      : `runs out within ${formatPercent(TOLERANCES.oomTime)} of the device's ${formatMs(oomTimeMs)}`;
  const evicted =
    evictedBytes === undefined
      ? '. Without a kernel log, evicted memory is not tested'
      : `, and evicts within ${formatPercent(TOLERANCES.evicted)} of the log's ${formatBytes(evictedBytes)}, which is only a lower bound`;
  return `An assumption fits if its median seed ${outcome}${evicted}. A fit does not prove it.`;
}

/** The first is the finding. */
export function agreementVerdicts(rows: Agreement[], device: Observation): Verdict[] {
  const ranked = bestFirst(rows);
  const [best] = ranked;
  if (!best) return [];
  const having = (wanted: Fit): Agreement[] => ranked.filter(({ fit }) => fit === wanted);
  const [fitting, possible, unfit] = [having('fits'), having('possible'), having('does not fit')];
  const others = rows.filter((row) => row !== best && pointKey(row.point) === pointKey(best.point));
  const findings = [
    best.fit === 'fits'
      ? `${nameOf(best)} fits the device${fitting.length > 1 ? ' best' : ''}: ${errorsText(best)}.`
      : `No assumption tried fits the device. The closest is ${nameOf(best)}: ${errorsText(best)}.`,
    fitting.length > 1 && `Within the tolerances, the data cannot tell it from ${namesOf(fitting.slice(1))}.`,
    possible.length > 0 &&
      `Not ruled out, though evicting more than the log's lower bound: ${namesOf(possible)}.`,
    unfit.length > 0 && unfit.length < rows.length && `Not fitting the device: ${namesOf(unfit)}.`,
    best.fit === 'fits' &&
      device.ranOut &&
      others.length > 0 &&
      `With all else as in that fit, ${formatList(others.map(({ variant, trials, oomTrials }) => `${variant} survives in ${trials - oomTrials} of ${formatCount(trials, 'seed')}`))}.`,
  ];
  return [
    ...findings.flatMap((text): Verdict[] => (text ? [{ kind: 'oom', text }] : [])),
    { kind: 'caveat', text: criteriaOf(device) },
  ];
}

/** Best first. */
export function agreementTable(rows: Agreement[]): Table {
  const signed = (error: number | null, format: (value: number) => string): string =>
    error === null ? 'no figure' : `${error < 0 ? '−' : error > 0 ? '+' : ''}${format(Math.abs(error))}`;
  const ranked = bestFirst(rows);
  return {
    head: ['Assumption', 'Ran out', 'Time of OOM', 'Evicted', 'Free memory', 'Fit'],
    rows: ranked.map((row) => [
      nameOf(row),
      `${row.oomTrials} of ${row.trials}`,
      signed(row.oomTimeErrorMs, formatMs),
      signed(row.evictedErrorBytes, formatBytes),
      row.freeErrorBytes === null ? 'no figure' : formatBytes(row.freeErrorBytes),
      row.fit === 'possible' ? 'not ruled out' : row.fit,
    ]),
    numeric: [1, 2, 3, 4],
    findings: ranked.flatMap(({ fit }, row) => (fit === 'fits' ? row : [])),
    notes: ['Simulated less observed, as medians over the seeds. For free memory, the mean absolute error.'],
  };
}

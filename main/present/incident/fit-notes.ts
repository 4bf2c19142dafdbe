/** Which assumptions fit the device, and how closely. */
import { formatBytes, formatCount, formatList, formatMs, formatPercent } from '@engine/analysis/format';
import { bestFirst, TOLERANCES } from '@engine/analysis/incident/agreement';
import type { Agreement, DeviceFigures, Fit } from '@engine/analysis/incident/agreement-types';
import { rivalsOf } from '@engine/analysis/incident/further-growth';
import { MIB } from '@engine/sim/units';
import { type Block, note } from '../document';
import { nameOf, namesOf } from './assumption-names';
import { survivalCondition } from './survival-answer';

const inSeeds = (count: number, trials: number): string =>
  trials > 1 ? ` in ${count} of ${formatCount(trials, 'seed')}` : '';

/** A log rounds its sizes, so a smaller error would be false precision. */
const roughly = (bytes: number): string => (bytes < MIB ? 'under 1 MiB' : formatBytes(bytes));

function errorsText(row: Agreement, { lastReadingMs }: DeviceFigures): string {
  const { oomTimeErrorShare: time, evictedErrorShare: evicted, freeErrorBytes, oomTimeMs, trials } = row;
  const growth =
    row.further && (oomTimeMs ?? Infinity) > lastReadingMs
      ? ` (with the assumed ${formatBytes(row.further.assumedBytes)} of further growth)`
      : '';
  const when =
    time === null
      ? `at ${formatMs(oomTimeMs ?? 0)}${growth}`
      : `${formatPercent(Math.abs(time))} ${time < 0 ? 'early' : 'late'}`;
  const parts = [
    oomTimeMs === null
      ? `it survives${inSeeds(trials - row.oomTrials, trials)}${row.further?.isMade ? growth : ''}`
      : `it runs out${inSeeds(row.oomTrials, trials)}${trials > 1 ? ', typically' : ''} ${when}`,
    evicted === 0 && 'evicts what the log shows',
    evicted &&
      `evicts ${formatPercent(Math.abs(evicted))} ${evicted < 0 ? 'less' : 'more'} than the log shows`,
    freeErrorBytes !== null &&
      `is off by ${roughly(freeErrorBytes)} of free memory over ${formatCount(row.readingsCompared, 'reading')}`,
  ];
  return formatList(parts.flatMap((part) => part || []));
}

function fateOf(row: Agreement, bestOomTimeMs: number): string {
  const { variant, oomTimeMs, trials, oomTrials, further } = row;
  const condition = survivalCondition(row);
  if (oomTimeMs === null)
    return `${variant} survives${inSeeds(trials - oomTrials, trials)}${condition ? ` ${condition}` : ''}`;
  const gapMs = oomTimeMs - bestOomTimeMs;
  const when =
    gapMs === 0 ? 'at the same time' : `${formatMs(Math.abs(gapMs))} ${gapMs < 0 ? 'sooner' : 'later'}`;
  const otherwise = further?.limitBytes === undefined ? '' : `, but would survive ${condition}`;
  return `${variant} runs out too${inSeeds(oomTrials, trials)}, ${when}${otherwise}`;
}

/** What the other variants do where the best fit runs out. */
function whatIf(best: Agreement, rows: Agreement[]): string[] {
  const fates = rivalsOf(best, rows).map((row) => fateOf(row, best.oomTimeMs!));
  return fates.length > 0 ? [`With all else the same, ${fates.join('; ')}.`] : [];
}

/** How much of the incident the readings of free memory cover. */
function coverageOf({ readings, oomTimeMs, endMs }: DeviceFigures): string[] {
  const sources = readings.map(({ source, count, fromMs, toMs }) => {
    const times = new Set([fromMs, toMs].map(formatMs));
    return `${formatCount(count, 'reading')} of the ${source} (${[...times].join(' to ')})`;
  });
  const end =
    oomTimeMs === undefined
      ? `The files end at ${formatMs(endMs)}.`
      : `The device ran out at ${formatMs(oomTimeMs)}.`;
  return sources.length > 0 ? [`Free memory is compared with ${formatList(sources)}. ${end}`] : [];
}

function criteriaOf({ ranOut, oomTimeMs, evictedBytes, reclaimedBytes, readings }: DeviceFigures): string {
  const timed =
    oomTimeMs === undefined
      ? 'runs out, as the device did at a time that cannot be compared'
      : `runs out within ${formatPercent(TOLERANCES.oomTime)} of the device's ${formatMs(oomTimeMs)}`;
  const tests = [
    ranOut ? timed : `lasts for ${formatPercent(1 - TOLERANCES.oomTime)} of the time that the files cover`,
    reclaimedBytes !== undefined &&
      `evicts${reclaimedBytes === evictedBytes ? '' : ' or compresses'} within ${formatPercent(TOLERANCES.evicted)} of the log's ${formatBytes(reclaimedBytes)} (a lower bound)`,
    readings.length > 0 &&
      `follows free memory within ${formatPercent(TOLERANCES.free)} of the most that the device had`,
  ];
  const untested = reclaimedBytes === undefined ? ' Without a kernel log, evicted memory is not tested.' : '';
  return `An assumption fits if its median seed ${formatList(tests.flatMap((test) => test || []))}.${untested} A fit does not prove it.`;
}

/** `rows` is not empty. */
export function fitNotesOf(rows: Agreement[], device: DeviceFigures): Block[] {
  if (device.evictionOffFromMs !== undefined) return [];
  const [best] = bestFirst(rows);
  const having = (wanted: Fit): Agreement[] => rows.filter((row) => row.fit === wanted && row !== best);
  const listed = (fit: Fit, opening: string): string[] =>
    having(fit).length > 0 ? [`${opening} ${namesOf(having(fit), rows)}.`] : [];
  return [
    ...note('fit-findings', 'plain', [
      `Under ${nameOf(best)}, ${errorsText(best, device)}.`,
      ...whatIf(best, rows),
      ...(having('fits').length < rows.length - 1 ? listed('fits', 'The data cannot tell it from') : []),
      ...listed('fits less closely', 'Within the tolerances too, but over twice as far off in free memory:'),
      ...listed('not ruled out', "Not ruled out, though evicting more than the log's lower bound:"),
      ...(best.fit === 'does not fit' ? [] : listed('does not fit', 'Not fitting the device:')),
    ]),
    ...note('fit-criteria', 'small', [...coverageOf(device), criteriaOf(device)]),
  ];
}

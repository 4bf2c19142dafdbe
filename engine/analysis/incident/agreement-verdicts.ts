/** Which assumptions fit the device, in sentences. */
import { MIB } from '../../sim/units';
import { formatBytes, formatCount, formatList, formatMs, formatPercent } from '../format';
import type { Verdict } from '../types';
import { bestFirst, TOLERANCES } from './agreement';
import type { Agreement, Fit } from './agreement-types';
import { nameOf, namesOf } from './assumption-names';
import { freeReadings, loggedFreeReadings, type FreeReading } from './free-readings';
import { rivalsOf, survivalCondition } from './further-growth';
import type { Observation } from './observation';
import { endOf, reclaimedBytesOf } from './trial-errors';

const inSeeds = (count: number, trials: number): string =>
  trials > 1 ? ` in ${count} of ${formatCount(trials, 'seed')}` : '';

/** A log rounds its sizes, so a smaller error would be false precision. */
const roughly = (bytes: number): string => (bytes < MIB ? 'under 1 MiB' : formatBytes(bytes));

function errorsText(row: Agreement): string {
  const { oomTimeErrorShare: time, evictedErrorShare: evicted, freeErrorBytes, oomTimeMs, trials } = row;
  const growth = row.further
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

function findingOf(best: Agreement, alike: number, rivals: number): string {
  const errors = errorsText(best);
  if (best.fit === 'does not fit')
    return `No assumption tried fits the device. The closest is ${nameOf(best)}: ${errors}.`;
  if (best.fit === 'not ruled out')
    return `No assumption tried matches the log's evictions, which are only a lower bound. The closest is ${nameOf(best)}: ${errors}.`;
  if (alike > 0 && alike === rivals)
    return `Every assumption tried fits the device, so the data cannot tell them apart. Under ${nameOf(best)}, ${errors}.`;
  return `${nameOf(best)} fits the device${alike > 0 ? ' best' : ''}: ${errors}.`;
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
function coverageOf(device: Observation): Verdict[] {
  const source = (readings: FreeReading[], name: string): string[] => {
    if (readings.length === 0) return [];
    const times = new Set([readings[0], readings.at(-1)!].map(({ timeMs }) => formatMs(timeMs)));
    return [`${formatCount(readings.length, 'reading')} of ${name} (${[...times].join(' to ')})`];
  };
  const sources = [
    ...source(device.samples, 'the counters'),
    ...source(loggedFreeReadings(device), 'the log'),
  ];
  const { oomTimeMs } = device;
  const end =
    oomTimeMs === undefined
      ? `The files end at ${formatMs(endOf(device))}.`
      : `The device ran out at ${formatMs(oomTimeMs)}.`;
  return sources.length > 0
    ? [{ kind: 'caveat', text: `Free memory is compared with ${formatList(sources)}. ${end}` }]
    : [];
}

function criteriaOf(device: Observation): string {
  const { ranOut, oomTimeMs, evictedBytes } = device;
  const reclaimedBytes = reclaimedBytesOf(device);
  const readings = freeReadings(device).length;
  const timed =
    oomTimeMs === undefined
      ? 'runs out, as the device did at a time that cannot be compared'
      : `runs out within ${formatPercent(TOLERANCES.oomTime)} of the device's ${formatMs(oomTimeMs)}`;
  const tests = [
    ranOut ? timed : `lasts for ${formatPercent(1 - TOLERANCES.oomTime)} of the time that the files cover`,
    reclaimedBytes !== undefined &&
      `evicts${reclaimedBytes === evictedBytes ? '' : ' or compresses'} within ${formatPercent(TOLERANCES.evicted)} of the log's ${formatBytes(reclaimedBytes)} (a lower bound)`,
    readings > 0 &&
      `follows free memory within ${formatPercent(TOLERANCES.free)} of the most that the device had`,
  ];
  const untested = reclaimedBytes === undefined ? ' Without a kernel log, evicted memory is not tested.' : '';
  return `An assumption fits if its median seed ${formatList(tests.flatMap((test) => test || []))}.${untested} A fit does not prove it.`;
}

/** The headline first. `rows` is not empty. */
export function agreementVerdicts(rows: Agreement[], device: Observation): Verdict[] {
  if (device.evictionOffFromMs !== undefined) {
    const text = `The log says nothing of hints: eviction was turned off at ${formatMs(device.evictionOffFromMs)}, as "k mem oom" does to force an OOM.`;
    return [{ kind: 'headline', text }];
  }
  const [best] = bestFirst(rows);
  const having = (wanted: Fit): Agreement[] => rows.filter((row) => row.fit === wanted && row !== best);
  const [alike, rivals] = [having('fits').length, rows.length - 1];
  const listed = (fit: Fit, opening: string): Verdict[] =>
    having(fit).length > 0 ? [{ kind: 'oom', text: `${opening} ${namesOf(having(fit), rows)}.` }] : [];
  return [
    { kind: 'headline', text: [findingOf(best, alike, rivals), ...whatIf(best, rows)].join(' ') },
    ...(alike < rivals ? listed('fits', 'The data cannot tell it from') : []),
    ...listed('fits less closely', 'Within the tolerances too, but over twice as far off in free memory:'),
    ...listed('not ruled out', "Not ruled out, though evicting more than the log's lower bound:"),
    ...(best.fit === 'does not fit' ? [] : listed('does not fit', 'Not fitting the device:')),
    ...coverageOf(device),
    { kind: 'caveat', text: criteriaOf(device) },
  ];
}

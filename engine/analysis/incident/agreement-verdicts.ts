/** Which assumptions fit the device, in sentences. */
import { MIB } from '../../sim/units';
import { formatBytes, formatCount, formatList, formatMs, formatPercent, pointKey } from '../format';
import type { Verdict } from '../types';
import { bestFirst, TOLERANCES } from './agreement';
import type { Agreement, Fit } from './agreement-types';
import { nameOf, namesOf } from './assumption-names';
import { freeReadings } from './free-readings';
import type { Observation } from './observation';
import { reclaimedBytesOf } from './trial-errors';

const inSeeds = (count: number, trials: number): string =>
  trials > 1 ? ` in ${count} of ${formatCount(trials, 'seed')}` : '';

/** A log rounds its sizes, so a smaller error would be false precision. */
const roughly = (bytes: number): string => (bytes < MIB ? 'under 1 MiB' : formatBytes(bytes));

function errorsText(row: Agreement): string {
  const { oomTimeErrorShare: time, evictedErrorShare: evicted, freeErrorBytes, oomTimeMs, trials } = row;
  const when =
    time === null
      ? `at ${formatMs(oomTimeMs ?? 0)}`
      : `${formatPercent(Math.abs(time))} ${time < 0 ? 'early' : 'late'}`;
  const parts = [
    oomTimeMs === null
      ? `it survives${inSeeds(trials - row.oomTrials, trials)}`
      : `it runs out${inSeeds(row.oomTrials, trials)}${trials > 1 ? ', typically' : ''} ${when}`,
    evicted === 0 && 'evicts what the log shows',
    evicted &&
      `evicts ${formatPercent(Math.abs(evicted))} ${evicted < 0 ? 'less' : 'more'} than the log shows`,
    freeErrorBytes !== null && `is off by ${roughly(freeErrorBytes)} of free memory on average`,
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

/** What the other variants do where the best fit runs out. */
function whatIf(best: Agreement, rows: Agreement[]): string[] {
  const { oomTimeMs: bestMs } = best;
  const others = rows.filter((row) => row !== best && pointKey(row.point) === pointKey(best.point));
  if (best.fit === 'does not fit' || bestMs === null || others.length === 0) return [];
  const fates = others.map(({ variant, oomTimeMs, trials, oomTrials }) => {
    if (oomTimeMs === null) return `${variant} survives${inSeeds(trials - oomTrials, trials)}`;
    const gapMs = oomTimeMs - bestMs;
    const when =
      gapMs === 0 ? 'at the same time' : `${formatMs(Math.abs(gapMs))} ${gapMs < 0 ? 'sooner' : 'later'}`;
    return `${variant} runs out too${inSeeds(oomTrials, trials)}, ${when}`;
  });
  return [`With all else the same, ${fates.join('; ')}.`];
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
  const coarse =
    device.samples.length === 0 && readings > 0
      ? ` The log gives free memory only ${formatCount(readings, 'time')}, so that test is coarse.`
      : '';
  return `An assumption fits if its median seed ${formatList(tests.flatMap((test) => test || []))}.${untested}${coarse} A fit does not prove it.`;
}

/** The headline first. `rows` is not empty. */
export function agreementVerdicts(rows: Agreement[], device: Observation): Verdict[] {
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
    { kind: 'caveat', text: criteriaOf(device) },
  ];
}

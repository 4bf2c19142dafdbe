/** Makes one series of one boot from files of counters, which may overlap or hold several boots. */
import { formatBytes, formatCount } from '@engine/analysis/format';
import type { Observation, ObservedSample } from '@engine/analysis/incident/observation';
import type { Account } from '../account';
import { fallsBack } from './log-boots';

/** An annotation gives the reboot's time in whole seconds, and a device takes a moment to go down. */
const REBOOT_SLACK_MS = 5000;

const byTime = (a: ObservedSample, b: ObservedSample): number => a.timeMs - b.timeMs;

/** Time falls back at each new boot. Where it does so all along, the rows were sorted some other way. */
function bootsOf(samples: ObservedSample[]): ObservedSample[][] {
  const boots: ObservedSample[][] = [];
  samples.forEach((sample, at) => {
    if (at === 0 || fallsBack(sample.timeMs, samples[at - 1].timeMs)) boots.push([]);
    boots.at(-1)!.push(sample);
  });
  const isReordered = boots.length > Math.max(3, samples.length / 10);
  return (isReordered ? [[...samples]] : boots).map((boot) => boot.sort(byTime));
}

/** The rows stop when the device dies: near the OOM where its time is known, and else with the least memory free. */
function worstBoot(boots: ObservedSample[][], endMs?: number): ObservedSample[] {
  const distance = (boot: ObservedSample[]): number =>
    endMs === undefined
      ? boot.reduce((least, { freeBytes }) => Math.min(least, freeBytes), Infinity)
      : Math.abs(boot.at(-1)!.timeMs - endMs);
  return boots.reduce((best, boot) => (distance(boot) <= distance(best) ? boot : best));
}

export function joinCounters(
  files: [name: string, Observation][],
  { oomTimeMs, rebootTimeMs }: Observation,
  account: Account,
): ObservedSample[] {
  const chosen = files.flatMap(([name, { samples, totalBytes }]) => {
    const boots = bootsOf(samples);
    const boot = worstBoot(boots, oomTimeMs ?? rebootTimeMs);
    const [from, to] = [boot[0], boot.at(-1)!].map(({ timeMs }) => (timeMs / 1000).toFixed(3));
    if (boot.at(-1)!.timeMs > (rebootTimeMs ?? Infinity) + REBOOT_SLACK_MS) {
      account.skipped.push(
        `${name}: Its readings, which go on to ${to} s and so are not of the boot that ran out.`,
      );
      return [];
    }
    if (boots.length > 1) {
      const why =
        (oomTimeMs ?? rebootTimeMs) === undefined ? 'has the least free memory' : 'ends nearest the OOM';
      account.skipped.push(
        `${name}: All of its ${boots.length} boots but number ${boots.indexOf(boot) + 1}, which ${why}.`,
      );
    }
    const ram = totalBytes ? `, on a device with ${formatBytes(totalBytes)} of RAM` : '';
    account.found.push(
      `${formatCount(boot.length, 'reading')} of the memory counters, from ${from} s to ${to} s after boot${ram}.`,
    );
    return boot;
  });
  return chosen.sort(byTime).filter((sample, at) => at === 0 || sample.timeMs > chosen[at - 1].timeMs);
}

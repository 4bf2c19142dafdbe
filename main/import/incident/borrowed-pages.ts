/** File pages may borrow loaned pages. The kernel counts those as reclaimable, but evicting them frees nothing that the watchdog sees. */
import { formatBytes } from '@engine/analysis/format';
import type { Observation, ObservedEvent, ObservedSample } from '@engine/analysis/incident/observation';
import type { Account } from '../account';
import { countBefore } from './file-pages';

const mostOf = (values: number[]): number => values.reduce((most, value) => Math.max(most, value), 0);

function nearest(samples: ObservedSample[], timeMs: number): ObservedSample {
  const next = countBefore(samples, timeMs);
  const [before, after] = [samples[next - 1], samples[next]];
  return !after || (before && timeMs - before.timeMs < after.timeMs - timeMs) ? before : after;
}

/** The observation with only the files in ordinary memory in its counters and queue dumps, so that the whole loan is wired. */
export function withoutBorrowedPages(observation: Observation, account: Account): Observation {
  const { samples, events } = observation;
  const lending = samples.filter(({ freeLoanedBytes }) => freeLoanedBytes !== undefined);
  const poolBytes = mostOf(lending.map(({ freeLoanedBytes }) => freeLoanedBytes!));
  if (poolBytes === 0) return observation;
  account.assumed.push(
    `Free loaned pages (up to ${formatBytes(poolBytes)}) count as wired: the watchdog does not count them as free, and the replay lends none.`,
  );
  const borrowedAt = (timeMs: number): number => poolBytes - nearest(lending, timeMs).freeLoanedBytes!;
  const mostBorrowedBytes = mostOf(lending.map(({ timeMs }) => borrowedAt(timeMs)));
  if (mostBorrowedBytes === 0) return observation;
  account.assumed.push(
    `No counter gives the loan, so it is taken to be the most that was free of it. Files are taken to have borrowed the rest (up to ${formatBytes(mostBorrowedBytes)}), which counts as wired too: evicting them frees no ordinary memory.`,
  );

  const mostReclaimableBytes = mostOf([
    ...samples.map(({ reclaimableBytes = 0 }) => reclaimableBytes),
    ...events.map((event) => (event.kind === 'queues' ? event.activeBytes + event.inactiveBytes : 0)),
  ]);
  // The replay's files never move into the loan, so those that did are left out from the start.
  const fileBytes = mostReclaimableBytes - mostBorrowedBytes;
  const ordinary = (bytes: number, timeMs: number): number =>
    Math.max(0, Math.min(fileBytes, bytes - borrowedAt(timeMs)));

  const ofSample = (sample: ObservedSample): ObservedSample => {
    if (sample.reclaimableBytes === undefined) return sample;
    const reclaimableBytes = ordinary(sample.reclaimableBytes, sample.timeMs);
    const activeBytes = sample.activeBytes && Math.min(sample.activeBytes, reclaimableBytes);
    return { ...sample, reclaimableBytes, activeBytes };
  };
  const ofEvent = (event: ObservedEvent): ObservedEvent => {
    if (event.kind !== 'queues') return event;
    const bytes = ordinary(event.activeBytes + event.inactiveBytes, event.timeMs);
    const activeBytes = Math.min(event.activeBytes, bytes);
    return { ...event, activeBytes, inactiveBytes: bytes - activeBytes };
  };
  return { ...observation, samples: samples.map(ofSample), events: events.map(ofEvent) };
}

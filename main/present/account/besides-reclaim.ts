/** Stalls, kills, closed files and loans: what an account mentions only if there were any. */
import type { CounterName, Counters } from '@engine/experiment/metrics';
import { formatCount, formatList, formatMs, formatPages } from '@engine/analysis/format';

/** One sentence that opens with `when`, on what the counters gained since `before`; none if they gained nothing. */
export function besidesReclaim(when: string, counters: Counters, before?: Counters): string[] {
  const gain = (name: CounterName): number => counters[name] - (before?.[name] ?? 0);
  const ifAny = (name: CounterName, phrase: (amount: number) => string): string[] =>
    gain(name) > 0 ? [phrase(gain(name))] : [];
  const fullMs = formatMs(gain('stallFullMs'));
  const share = fullMs === formatMs(gain('stallSomeMs')) ? 'all' : fullMs;
  const full = ifAny('stallFullMs', () => ` (${share} of it with no thread running)`).join('');
  const parts = [
    ...ifAny('stallSomeMs', (ms) => `memory stalls lasted ${formatMs(ms)}${full}`),
    ...ifAny(
      'stallKills',
      (kills) => `the low-memory killer ended ${formatCount(kills, 'process', 'processes')}`,
    ),
    ...ifAny('droppedFilePages', (pages) => `the filesystem dropped ${formatPages(pages)} of closed files`),
    ...ifAny('loanedPages', (pages) => `${formatPages(pages)} moved onto loaned frames`),
  ];
  return parts.length > 0 ? [`${when}, ${formatList(parts)}.`] : [];
}

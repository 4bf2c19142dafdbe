/** An account as tables of text. */
import { MEMORY_STATE_NAMES, MEMORY_STATES } from '@engine/kernel/observe/memory-states';
import type { OomAccount, VariantAccount } from '@engine/analysis/account-types';
import { formatMoment, formatPages } from '@engine/analysis/format';
import type { Table } from '../document';

export const timelineTable = ({ timeline }: VariantAccount): Table => ({
  head: ['Time', 'Free', 'Event'],
  rows: timeline.map(({ timeMs, freePages, text }) => [formatMoment(timeMs), formatPages(freePages), text]),
  numeric: [0, 1],
});

/** Where every page was, in the explained trial and beside it. */
export function memoryTable(account: OomAccount): Table {
  const all = [account, ...account.others];
  return {
    head: ['Memory', ...all.map(({ variant, timeMs }) => `${variant} at ${formatMoment(timeMs)}`)],
    rows: MEMORY_STATE_NAMES.filter((state) => all.some(({ statePages }) => statePages[state] > 0)).map(
      (state) => [MEMORY_STATES[state].label, ...all.map(({ statePages }) => formatPages(statePages[state]))],
    ),
    numeric: all.map((_, index) => index + 1),
  };
}

const MOST_HOLDERS = 4;

/** The VMOs and processes that held most. */
export const holdersTable = ({ vmos, processes }: VariantAccount): Table => ({
  head: ['Holder', 'Kind', 'Resident', 'Hinted', 'Compressed'],
  rows: Object.entries({ VMO: vmos, process: processes }).flatMap(([kind, holders]) =>
    holders
      .slice(0, MOST_HOLDERS)
      .map(({ name, residentPages, hintedPages, compressedPages }) => [
        name,
        kind,
        ...[residentPages, hintedPages, compressedPages].map(formatPages),
      ]),
  ),
  numeric: [2, 3, 4],
});

/** A capture may list fewer VMOs than the system has. What the kernel counts as reclaimable must not become wired. */
import { formatBytes } from '@engine/analysis/format';
import { MIB, PAGE_BYTES, pageAt } from '@engine/sim/units';
import type { Capture, CapturedVmo } from '@engine/workload/inputs';
import type { Account } from '../account';
import type { Inventory } from './inventory';

/** A capture is not taken in one instant, so its counts never agree exactly. */
const LEAST_GAP_BYTES = MIB;

const ADVICE: Record<string, string> = {
  memory_monitor2: 'If the snapshot was taken with --abridged, take another without it.',
};

const STAND_INS = {
  pager: { name: 'unlisted-files', what: 'files' },
  anonymous: { name: 'unlisted-memory', what: 'anonymous memory' },
  discardable: { name: 'unlisted-discardable', what: 'discardable, as the kernel counts it' },
};

/** Adds VMOs that stand for the reclaimable memory which no listed VMO holds. */
export function addUnlisted({ vmos }: Capture, inventory: Inventory, file: string, account: Account): void {
  const { totalBytes, freeBytes, reclaimableBytes = 0, vmoBytes, isCompressing, writer } = inventory;
  const residentBytes = (...kinds: CapturedVmo['kind'][]): number =>
    vmos.reduce((sum, { kind, residentPages }) => sum + (kinds.includes(kind) ? residentPages : 0), 0) *
    PAGE_BYTES;
  const listedBytes =
    residentBytes('pager', 'discardable') + (isCompressing ? residentBytes('anonymous') : 0);
  const gapBytes = reclaimableBytes - listedBytes;
  if (gapBytes < LEAST_GAP_BYTES) return;

  const roomBytes =
    Math.min(vmoBytes ?? Infinity, totalBytes - freeBytes) -
    residentBytes('pager', 'discardable', 'anonymous', 'wired');
  const pages = pageAt(Math.max(0, Math.min(gapBytes, roomBytes)));
  const warn = (message: string): number =>
    account.warnings.push({ file, message, suggestion: ADVICE[writer] });
  const standIn = (kind: keyof typeof STAND_INS, residentPages: number): void => {
    const { name, what } = STAND_INS[kind];
    if (residentPages * PAGE_BYTES < LEAST_GAP_BYTES) return;
    const sizes = { sizePages: residentPages, residentPages, compressedPages: 0 };
    vmos.push({
      name,
      kind,
      parent: -1,
      ...sizes,
      isSizeUnknown: true,
      isStandIn: true,
      ...(kind === 'discardable' && { isUnlocked: true }),
    });
    warn(
      `The kernel counts ${formatBytes(residentPages * PAGE_BYTES)} as reclaimable that no listed VMO holds. It is taken to be ${what}, in the VMO "${name}"`,
    );
  };
  const { locked = 0, unlocked = 0 } = inventory.discardableBytes;
  const unlockedBytes = unlocked - Math.max(0, residentBytes('discardable') - locked);
  const discardablePages = unlockedBytes < LEAST_GAP_BYTES ? 0 : Math.min(pages, pageAt(unlockedBytes));
  if (isCompressing) {
    standIn('discardable', discardablePages);
    // The rest is of files and anonymous pages together, and the second free less.
    standIn('anonymous', pages - discardablePages);
  } else {
    standIn('pager', pages);
    // A discardable stand-in would never be reclaimed (RC-6).
    if (discardablePages * PAGE_BYTES >= LEAST_GAP_BYTES)
      account.assumed.push(
        `Up to ${formatBytes(discardablePages * PAGE_BYTES)} of "${STAND_INS.pager.name}" is unlocked discardable memory. Files stand for it, since the model ages discardable pages only with compression.`,
      );
  }
  const misjudgedBytes = gapBytes - pages * PAGE_BYTES;
  if (misjudgedBytes >= LEAST_GAP_BYTES)
    warn(
      `The kernel counts ${formatBytes(misjudgedBytes)} as reclaimable that lies in VMOs which are not known to be files. Here it cannot be evicted`,
    );
}

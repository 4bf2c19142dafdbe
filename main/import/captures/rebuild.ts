/** Turns what a capture lists into the VMOs and processes that a trial starts with. */
import { formatBytes, formatCount } from '@engine/analysis/format';
import { InputError } from '@engine/input/input-error';
import { LIMITS } from '@engine/input/limits';
import { grouped } from '@engine/input/text';
import { PAGE_BYTES, pagesFor } from '@engine/sim/units';
import type { Capture, CapturedVmo } from '@engine/workload/inputs';
import { type Account } from '../account';
import { assignHighPriority } from './high-priority';
import { NO_PARENT, type Inventory, type ListedVmo } from './inventory';
import { addUnlisted } from './unlisted';
import { kindsOf, POOL_NAME, type KindsByKoid } from './vmo-kinds';

export function rebuildCapture(inventory: Inventory, file: string, account: Account): Capture {
  const { totalBytes, freeBytes, compressibility } = inventory;
  const fault = faultOf(inventory);
  if (fault) throw new InputError({ file, message: fault });

  // Real captures list some VMOs as their own parents.
  const listed = parentsFirst(
    inventory.vmos.map((vmo) => (vmo.parentKoid === vmo.koid ? { ...vmo, parentKoid: NO_PARENT } : vmo)),
    file,
  );
  const kinds = kindsOf(listed);
  const indices = new Map(listed.map((vmo, index) => [vmo.koid, index]));
  const scale = residentScale(inventory, account);
  const toPages = pageRounder();
  const vmos = listed.map((vmo): CapturedVmo => {
    const kind = kinds.get(vmo.koid)!;
    const residentPages = toPages(kind, vmo.residentBytes * scale);
    const compressedPages = kind === 'anonymous' ? toPages('compressed', vmo.compressedBytes) : 0;
    const sizePages = Math.max(
      pagesFor(Math.min(vmo.sizeBytes, LIMITS.vmoBytes)),
      residentPages + compressedPages,
    );
    const parent = indices.get(vmo.parentKoid) ?? -1;
    return {
      name: vmo.name,
      kind,
      parent,
      sizePages,
      residentPages,
      compressedPages,
      ...(vmo.isSizeUnknown && { isSizeUnknown: true }),
    };
  });
  const processes = inventory.processes.map(({ name, vmoKoids }) => ({
    name,
    vmos: [...new Set(vmoKoids)].flatMap((koid) => indices.get(koid) ?? []),
  }));
  describeRepairs(inventory, kinds, account);
  if (inventory.freeIncludesLoaned) describeLoans(vmos, freeBytes, account);
  const capture = {
    totalBytes,
    freeBytes,
    ...(compressibility !== undefined && { compressibility }),
    vmos,
    processes,
  };
  addUnlisted(capture, inventory, file, account);
  assignHighPriority(capture, inventory, account);
  return capture;
}

/** Only contiguous VMOs lend pages, and only those that they have decommitted (CFG-5). */
function describeLoans(vmos: CapturedVmo[], freeBytes: number, account: Account): void {
  const isInPool: boolean[] = [];
  let lentPages = 0;
  for (const { name, kind, parent, sizePages, residentPages } of vmos) {
    const isPool = parent < 0 && kind === 'wired' && POOL_NAME.test(name);
    isInPool.push(isPool || isInPool[parent]);
    if (isInPool.at(-1)) lentPages += (isPool ? sizePages : 0) - residentPages;
  }
  const lentBytes = Math.min(freeBytes, lentPages * PAGE_BYTES);
  const extent =
    lentBytes > 0
      ? `Sysmem's pools may have lent up to ${formatBytes(lentBytes)} of it, so the device may be that much nearer to OOM. To allow for it, simulate that much less RAM`
      : 'No sysmem pool here has pages to lend, so none are assumed';
  account.assumed.push(
    `memory_monitor's free memory includes free loaned pages, which the watchdog does not count. ${extent}.`,
  );
}

function faultOf({ totalBytes, freeBytes, vmos, processes }: Inventory): string | undefined {
  const past = (what: string, limit: string): string => `The capture has ${what}, past the limit of ${limit}`;
  if (totalBytes > LIMITS.memoryBytes)
    return past(`${formatBytes(totalBytes)} of RAM`, formatBytes(LIMITS.memoryBytes));
  if (vmos.length > LIMITS.vmos) return past(formatCount(vmos.length, 'VMO'), grouped(LIMITS.vmos));
  if (processes.length > LIMITS.processes)
    return past(`${grouped(processes.length)} processes`, grouped(LIMITS.processes));
  if (totalBytes < PAGE_BYTES) return 'The capture says that the system has no RAM';
  if (freeBytes > totalBytes)
    return `Free memory (${grouped(freeBytes)}) exceeds the total (${grouped(totalBytes)})`;
  const huge = vmos.find(
    (vmo) => vmo.residentBytes > totalBytes || vmo.residentBytes + vmo.compressedBytes > LIMITS.vmoBytes,
  );
  return huge && `VMO ${huge.koid} holds more than the system's RAM can`;
}

function parentsFirst(vmos: ListedVmo[], file: string): ListedVmo[] {
  const byKoid = new Map<string, ListedVmo>();
  for (const vmo of vmos) {
    if (byKoid.has(vmo.koid)) throw new InputError({ file, message: `VMO ${vmo.koid} is listed twice` });
    byKoid.set(vmo.koid, vmo);
  }
  const ordered = new Set<ListedVmo>();
  // Koids rise with time, so this order does not depend on how the rows were listed.
  for (const youngest of vmos.toSorted((a, b) => Number(a.koid) - Number(b.koid))) {
    const lineage = new Set<ListedVmo>();
    for (
      let vmo: ListedVmo | undefined = youngest;
      vmo && !ordered.has(vmo);
      vmo = byKoid.get(vmo.parentKoid)
    ) {
      if (lineage.has(vmo)) throw new InputError({ file, message: `VMO ${vmo.koid} is its own ancestor` });
      lineage.add(vmo);
    }
    for (const vmo of [...lineage].reverse()) ordered.add(vmo);
  }
  return [...ordered];
}

/** Shares of pages are rounded with a running remainder for each group, so that its total stays right. */
function pageRounder(): (group: string, bytes: number) => number {
  const remainders = new Map<string, number>();
  return (group, bytes) => {
    const exact = bytes / PAGE_BYTES + (remainders.get(group) ?? 0);
    const pages = Math.max(0, Math.round(exact));
    remainders.set(group, exact - pages);
    return pages;
  };
}

/** A capture is not taken in one instant, and may count a shared page twice. */
function residentScale({ totalBytes, freeBytes, vmos }: Inventory, account: Account): number {
  const [usedBytes, claimedBytes] = [
    totalBytes - freeBytes,
    vmos.reduce((sum, vmo) => sum + vmo.residentBytes, 0),
  ];
  if (claimedBytes <= usedBytes) return 1;
  account.assumed.push(
    `The VMOs claim ${formatBytes(claimedBytes)} but only ${formatBytes(usedBytes)} are in use, so each one's resident share is scaled down to fit.`,
  );
  return usedBytes / claimedBytes;
}

function describeRepairs({ vmos, processes }: Inventory, kinds: KindsByKoid, account: Account): void {
  const note = (
    list: string[],
    test: (vmo: ListedVmo) => boolean,
    sentence: (some: string) => string,
  ): void => {
    const count = vmos.filter(test).length;
    if (count > 0) list.push(sentence(formatCount(count, 'VMO')));
  };
  const { assumed, skipped } = account;
  note(
    assumed,
    (vmo) => vmo.flags === undefined,
    (some) =>
      `The capture gives no kind for ${some}, so names decide: blob-* and inactive-blob-* roots are pager-backed, Sysmem pools, Sysmem-core and their descendants are wired, the rest is anonymous.`,
  );
  note(
    assumed,
    (vmo) => vmo.parentKoid !== NO_PARENT && !kinds.has(vmo.parentKoid),
    (some) => `The parent of ${some} is not in the capture; each stands alone as anonymous memory.`,
  );
  note(
    assumed,
    (vmo) => vmo.parentKoid === vmo.koid,
    (some) => `A VMO that is listed as its own parent has none (${some}).`,
  );
  note(
    assumed,
    (vmo) => vmo.sizeBytes > LIMITS.vmoBytes,
    (some) =>
      `The size of ${some} is cut to the limit of ${formatBytes(LIMITS.vmoBytes)}; no content is lost.`,
  );
  note(
    skipped,
    // A wired VMO seems to have such bytes when they were booked to its descendants.
    (vmo) => vmo.compressedBytes > 0 && ['pager', 'discardable'].includes(kinds.get(vmo.koid)!),
    (some) => `The compressed bytes of ${some} of a kind that is never compressed.`,
  );
  const unlisted = new Set(processes.flatMap(({ vmoKoids }) => vmoKoids.filter((koid) => !kinds.has(koid))));
  if (unlisted.size > 0)
    skipped.push(`${formatCount(unlisted.size, 'VMO')} that a process holds but the capture does not list.`);
}

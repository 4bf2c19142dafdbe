/** The snapshot that `ffx profile memory components --debug-json` prints: positional records, any part null. */
import { formatBytes, formatCount } from '@engine/analysis/format';
import { type Account } from '../account';
import { NO_PARENT, readReclamation, type Inventory, type ListedVmo } from './inventory';
import type { JsonValue } from './json-value';

/** Places in a VMO record. Each size is there as committed bytes and, one place on, as populated bytes. */
const VMO = { parent: 0, private: 1, scaled: 3, total: 5, flags: 7 };

export function readMemoryMonitor2(root: JsonValue, account: Account): Inventory {
  const statistics = root.key('kernel_statistics');
  const memory = (name: string): JsonValue => statistics.key('memory_stats').key(`${name}_bytes`);
  const [totalBytes, freeBytes] = [memory('total').whole(), memory('free').whole()];
  const { vmos, processes } = readResources(root, account);
  const queues = {
    total: memory('vmo_reclaim_total'),
    newest: memory('vmo_reclaim_newest'),
    disabled: memory('vmo_reclaim_disabled'),
  };
  const loanedBytes = memory('free_loaned').optional?.whole();
  if (loanedBytes) {
    account.assumed.push(
      `${formatBytes(loanedBytes)} of free loaned pages count as wired: the watchdog does not count them as free, and the model lends no pages.`,
    );
  }
  account.assumed.push(
    'The snapshot has no VMO sizes, so each is as large as its content or its largest mapping.',
  );
  account.skipped.push('Jobs, principals and attributions: steps select memory by VMO and process name.');
  const reclamation = readReclamation(statistics.key('compression_stats'), queues, account);
  const vmoBytes = memory('vmo').optional?.whole();
  const discardableBytes = {
    locked: memory('vmo_discardable_locked').optional?.whole(),
    unlocked: memory('vmo_discardable_unlocked').optional?.whole(),
  };
  return {
    writer: 'memory_monitor2',
    totalBytes,
    freeBytes,
    vmoBytes,
    discardableBytes,
    ...reclamation,
    vmos,
    processes,
  };
}

function readResources(root: JsonValue, account: Account): Pick<Inventory, 'vmos' | 'processes'> {
  const vmos: ListedVmo[] = [];
  const processes: Inventory['processes'] = [];
  const names = root
    .key('resource_names')
    .items()
    .map((name) => name.optional?.text() ?? '');
  const mappedBytes = new Map<string, number>();
  let unknown = 0;
  for (const resource of root.key('resources').items()) {
    const name = resource.at(1).optional?.nameIn(names) ?? '';
    const [vmo, process, job] = ['vmo', 'process', 'job'].map(
      (key) => resource.at(2).optional?.key(key).optional,
    );
    if (vmo) vmos.push(readVmo(resource.at(0).koid(), name, vmo));
    else if (process) processes.push({ name, vmoKoids: readHoldings(process, mappedBytes) });
    else if (!job) unknown++;
  }
  for (const vmo of vmos) {
    const largestBytes = mappedBytes.get(vmo.koid) ?? 0;
    vmo.isSizeUnknown = largestBytes === 0 || largestBytes < vmo.sizeBytes;
    vmo.sizeBytes = Math.max(vmo.sizeBytes, largestBytes);
  }
  if (unknown > 0) account.skipped.push(`${formatCount(unknown, 'resource')} of an unknown type.`);
  return { vmos, processes };
}

function readVmo(koid: string, name: string, record: JsonValue): ListedVmo {
  const bytes = (place: number): number | undefined => record.at(place).optional?.whole();
  // Scaled sizes divide shared pages among their sharers, so they alone add up to the memory in use.
  const sizes =
    [VMO.scaled, VMO.private, VMO.total].find((place) => bytes(place) !== undefined) ?? VMO.scaled;
  const residentBytes = bytes(sizes) ?? 0;
  return {
    koid,
    name,
    parentKoid: record.at(VMO.parent).optional?.koid() ?? NO_PARENT,
    sizeBytes: bytes(VMO.total + 1) ?? bytes(VMO.total) ?? 0,
    residentBytes,
    compressedBytes: Math.max(0, (bytes(sizes + 1) ?? 0) - residentBytes),
    flags: bytes(VMO.flags),
  };
}

/** The koids that a process holds or maps. Records each VMO's largest mapping on the way. */
function readHoldings(process: JsonValue, mappedBytes: Map<string, number>): string[] {
  const koids = (process.at(0).optional?.items() ?? []).map((koid) => koid.koid());
  for (const mapping of process.at(1).optional?.items() ?? []) {
    const koid = mapping.at(0).optional?.koid();
    if (koid === undefined) continue;
    koids.push(koid);
    mappedBytes.set(koid, Math.max(mappedBytes.get(koid) ?? 0, mapping.at(2).optional?.whole() ?? 0));
  }
  return koids;
}

import { InputError } from '@engine/input/input-error';
import { quote } from '@engine/input/text';
import type { TraceVmo } from '@engine/workload/inputs';
import { LineTally, quotedList, type Account } from '../account';
import { READ_LIMITS } from '../limits';
import type { SourceFile } from '../source';
import { readText } from '../text/read-text';

/** One line of `/proc/PID/maps`. */
export interface Mapping {
  start: number;
  end: number;
  /** Of `start`, within the file. */
  offsetBytes: number;
  kind: TraceVmo['kind'];
  /** Absent for anonymous memory without a label. */
  name?: string;
  isValgrind: boolean;
}

export const MAPS_LINE =
  /^[ \t]*([\da-f]{1,16})-([\da-f]{1,16})[ \t]+[r-][w-][x-]([ps])[ \t]+([\da-f]{1,16})[ \t]+\S+[ \t]+(\d+)(.*)$/im;

const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
/** Shared memory has a path but no storage behind it, so it cannot be evicted. */
const SHARED_MEMORY =
  /^\/(dev\/(shm\/|hugepages\/|ashmem|zero \(deleted\))|run\/shm\/|memfd:|SYSV|anon_hugepage)/;
/** Nor can the memory of devices and drivers. */
const DEVICE_MEMORY = /^\/(dev\/|dmabuf:|\[aio\]|(i915|drm mm object|secretmem) \(deleted\))/;
const hasNoStorage = (label: string): boolean => SHARED_MEMORY.test(label) || DEVICE_MEMORY.test(label);

/** Mappings in address order. */
export async function readMemoryMap(
  file: SourceFile,
  encoding: string | undefined,
  account: Account,
): Promise<Mapping[]> {
  const text = await readText(file, {
    limitBytes: READ_LIMITS.smallFileBytes,
    encoding,
    warnings: account.warnings,
  });
  const others = new LineTally();
  const entries = text.split('\n').flatMap((line, at) => {
    const match = MAPS_LINE.exec(line);
    if (!match) {
      if (/^\s*[\da-f]+-[\da-f]+\s/i.test(line)) {
        throw new InputError({
          file: file.name,
          line: at + 1,
          message: `${quote(line)} is not a whole mapping`,
        });
      }
      if (line.trim() !== '') others.add(at + 1, line);
      return [];
    }
    const [, from, to, sharing, offset, inode, label] = match;
    const [start, end, offsetBytes] = [from, to, offset].map((hex) => parseInt(hex, 16));
    const isShared = sharing.toLowerCase() === 's';
    return { start, end, offsetBytes, isShared, inode, label: label.trim().normalize('NFC'), line: at + 1 };
  });
  if (entries.length === 0) {
    throw new InputError({ file: file.name, message: 'The file holds no line of a /proc/PID/maps' });
  }
  account.skipped.push(...others.describe('of the maps file without a mapping'));
  const storageless = entries.filter(({ label }) => hasNoStorage(label)).map(({ label }) => label);
  if (storageless.length > 0) {
    account.assumed.push(
      `Shared and device memory cannot be evicted, so it is anonymous: ${quotedList([...new Set(storageless)])}.`,
    );
  }

  const pathsByName = new Map<string, Set<string>>();
  for (const { label } of entries) {
    pathsByName.set(baseName(label), (pathsByName.get(baseName(label)) ?? new Set<string>()).add(label));
  }
  entries.sort((a, b) => a.start - b.start);
  return entries.map(({ start, end, offsetBytes, isShared, inode, label, line }, index): Mapping => {
    if (end < start || start < (entries[index - 1]?.end ?? 0)) {
      throw new InputError({
        file: file.name,
        line,
        message: 'The mapping overlaps another, or ends before it starts',
      });
    }
    const isValgrind = /\/(vgpreload_[^/]*|valgrind\/lackey-[^/]*)$/.test(label);
    if (isShared && SHARED_MEMORY.test(label)) {
      // Named by inode too: two mappings of one object are the same pages, and two objects may share a label.
      const name = `${baseName(label).replace(/ \(deleted\)$/, '')}#${inode}`;
      return { start, end, offsetBytes, kind: 'anonymous', name, isValgrind };
    }
    if (!label.startsWith('/') || hasNoStorage(label)) {
      const name = /^\[(heap|stack)\]$/.exec(label)?.[1];
      return { start, end, offsetBytes: 0, kind: 'anonymous', name, isValgrind };
    }
    const name = pathsByName.get(baseName(label))!.size > 1 ? label : baseName(label) || label;
    return { start, end, offsetBytes, kind: 'pager', name, isValgrind };
  });
}

export function mappingAt(mappings: Mapping[], address: number): Mapping | undefined {
  let [low, high] = [0, mappings.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (mappings[middle].end <= address) low = middle + 1;
    else high = middle;
  }
  return mappings[low]?.start <= address ? mappings[low] : undefined;
}

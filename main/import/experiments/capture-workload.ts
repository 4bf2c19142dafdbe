import { formatBytes, formatCount, formatList, formatPercent } from '@engine/analysis/format';
import { grouped } from '@engine/input/text';
import { MIB, PAGE_BYTES } from '@engine/sim/units';
import { nameMatcher, type Capture, type CapturedVmo } from '@engine/workload/inputs';
import { platformOf } from '../captures/platform';
import type { CaptureReading } from '../captures/read-capture';
import { scalar, type Workload } from './experiment-text';
import { DEFAULT_WARM_PERCENT, filePasses, fileProcesses, LIBRARIES } from './file-workload';

const MOST_PATTERNS = 4;
/** The VMO, and the parameter for its size, that stand for what files of unknown size have not loaded. */
const UNLOADED = 'unloaded';

const bytesOf = (vmos: CapturedVmo[], pages: Extract<keyof CapturedVmo, `${string}Pages`>): number =>
  vmos.reduce((sum, vmo) => sum + vmo[pages], 0) * PAGE_BYTES;

const countListed = (vmos: CapturedVmo[]): number =>
  vmos.filter((vmo) => !vmo.isSplitOff && !vmo.isStandIn).length;

export function captureFigures({ totalBytes, freeBytes, vmos, processes }: Capture): Record<string, number> {
  const resident = (kind: CapturedVmo['kind']): number =>
    bytesOf(
      vmos.filter((vmo) => vmo.kind === kind),
      'residentPages',
    );
  return {
    processes: processes.length,
    vmos: countListed(vmos),
    totalBytes,
    freeBytes,
    pagerBackedBytes: resident('pager'),
    anonymousBytes: resident('anonymous'),
    discardableBytes: resident('discardable'),
    wiredVmoBytes: resident('wired'),
    compressedBytes: bytesOf(vmos, 'compressedPages'),
    highPriorityBytes: bytesOf(
      vmos.filter((vmo) => vmo.isHighPriority),
      'residentPages',
    ),
  };
}

/** `blob-3a87456c` gives `blob-*`. A `$` would name a parameter, so it becomes a wildcard. */
const patternOf = (name: string): string =>
  (/^.*[-:/]/.exec(name)?.[0].concat('*') ?? name.replace(/(?<=\D)\d.*/, '*')).replaceAll('$', '?');

/** A few name patterns that select the most pager-backed memory. */
function filePatterns(files: CapturedVmo[]): string[] {
  const pagesByPattern = new Map<string, number>();
  for (const { name, sizePages } of files) {
    if (name.trim() === '' || sizePages === 0) continue;
    pagesByPattern.set(patternOf(name), (pagesByPattern.get(patternOf(name)) ?? 0) + sizePages);
  }
  return [...pagesByPattern]
    .sort(([, a], [, b]) => b - a)
    .slice(0, MOST_PATTERNS)
    .map(([pattern]) => pattern);
}

function describeCapture({ capture, account, writer, pagerBytes }: CaptureReading): void {
  const figures = captureFigures({ ...capture, vmos: capture.vmos.filter((vmo) => !vmo.isStandIn) });
  const others = [
    [figures.anonymousBytes, 'anonymous'],
    [figures.discardableBytes, 'discardable'],
    [figures.wiredVmoBytes, 'in wired VMOs'],
    [figures.compressedBytes, 'compressed'],
  ] as const;
  const kernelCount =
    pagerBytes === figures.pagerBackedBytes
      ? ", exactly the kernel's own count"
      : `; the kernel counts ${grouped(pagerBytes ?? 0)} as evictable`;
  account.found.push(
    `A ${writer} capture of ${formatCount(figures.processes, 'process', 'processes')} and ${formatCount(figures.vmos, 'VMO')}.`,
    `${formatBytes(capture.totalBytes)} of RAM, of which ${formatBytes(capture.freeBytes)} is free.`,
    `${grouped(figures.pagerBackedBytes)} pager-backed bytes (${formatBytes(figures.pagerBackedBytes)})${pagerBytes === undefined ? '' : kernelCount}.`,
  );
  const held = others.filter(([bytes]) => bytes > 0).map(([bytes, what]) => `${formatBytes(bytes)} ${what}`);
  if (held.length > 0) account.found.push(`${formatList(held)}.`);
  account.assumed.push(
    "A capture has no page ages, hints or dirty state: each VMO's first pages are resident, clean and unhinted, and all start equally young.",
    'Memory in use that no VMO explains is wired, so free memory starts as captured.',
  );
}

/** A file that is as large as its resident part leaves a hint nothing to load. Gives the bytes that stand in. */
function assumeUnloaded(hinted: CapturedVmo[], { account, fileName }: CaptureReading): number {
  // High priority has already loaded all that it covers.
  const sizeless = hinted.filter((vmo) => vmo.isSizeUnknown && !vmo.isHighPriority);
  if (sizeless.length === 0) return 0;
  const bytes = Math.max(1, Math.ceil(bytesOf(sizeless, 'residentPages') / MIB)) * MIB;
  account.warnings.push({
    file: fileName,
    message: `The snapshot gives no size for ${formatCount(sizeless.length, 'hinted file')}, only what is resident, which leaves a hint nothing to load. Another $${UNLOADED} of file data is assumed, and the answer depends on that`,
    suggestion: `Set the parameter "${UNLOADED}" to the files' real size less what is resident.`,
  });
  return bytes;
}

export function captureWorkload(reading: CaptureReading, inputName: string): Workload {
  const { capture, account, activeShare } = reading;
  describeCapture(reading);
  const files = capture.vmos.filter((vmo) => vmo.kind === 'pager');
  const patterns = filePatterns(files);
  const matchers = patterns.map(nameMatcher);
  const isHinted = ({ name }: CapturedVmo): boolean => matchers.some((matches) => matches(name));
  const unhinted = files.filter((vmo) => !isHinted(vmo));
  const addedBytes = patterns.length === 0 ? LIBRARIES.bytes : 0;
  const unloadedBytes = assumeUnloaded(files.filter(isHinted), reading);
  const hintedBytes = bytesOf(files.filter(isHinted), 'sizePages') + addedBytes + unloadedBytes;
  const warmPercent =
    activeShare === undefined ? DEFAULT_WARM_PERCENT : Math.max(1, Math.round(100 * activeShare));
  const figures = captureFigures(capture);
  const compresses = figures.compressedBytes > 0 || reading.isCompressing;

  const hinted = addedBytes ? 'added example libraries, for want of named files' : formatList(patterns);
  account.assumed.unshift(
    `A capture has no accesses: the workload hints ${hinted} (${formatBytes(hintedBytes)}) and keeps ${warmPercent}% of each in use${activeShare === undefined ? '' : ', the share that the kernel had as recently used'}.`,
  );
  if (countListed(unhinted) > 0)
    account.assumed.push(
      `No hint goes to the other ${formatCount(countListed(unhinted), 'pager-backed VMO')}.`,
    );
  if (compresses) {
    const saving =
      capture.compressibility === undefined ? '' : `, which saved ${formatPercent(capture.compressibility)}`;
    account.assumed.push(
      `The system was compressing memory${saving}, so the memory_compression preset is on.`,
    );
  }
  const exempt = capture.vmos.filter((vmo) => vmo.isHighPriority);
  const exemptFileBytes = bytesOf(
    exempt.filter((vmo) => vmo.kind === 'pager'),
    'residentPages',
  );
  const unlockedBytes = bytesOf(
    capture.vmos.filter((vmo) => vmo.isUnlocked),
    'residentPages',
  );
  const reclaimableBytes =
    figures.pagerBackedBytes + unlockedBytes + figures.anonymousBytes - figures.highPriorityBytes;
  const added = [
    ...(addedBytes ? [LIBRARIES] : []),
    ...(unloadedBytes ? [{ name: UNLOADED, yaml: `${UNLOADED}: { kind: pager, size: $${UNLOADED} }` }] : []),
  ];
  return {
    question: 'As RAM shrinks, does ALWAYS_NEED on its files bring this system to OOM sooner than PREFETCH?',
    demand: {
      wiredBytes: Math.max(0, capture.totalBytes - capture.freeBytes - reclaimableBytes),
      anonymousBytes: figures.anonymousBytes - (figures.highPriorityBytes - exemptFileBytes),
      fileBytes: hintedBytes + bytesOf(unhinted, 'residentPages') + unlockedBytes - exemptFileBytes,
      pageVisits:
        (reclaimableBytes +
          (bytesOf(capture.vmos.filter(isHinted), 'sizePages') + addedBytes + unloadedBytes) *
            filePasses(warmPercent)) /
        PAGE_BYTES,
    },
    memoryBytes: capture.totalBytes,
    preset: compresses ? 'memory_compression' : undefined,
    ...platformOf(capture, account),
    ...(unloadedBytes > 0 && {
      parameter: {
        name: UNLOADED,
        value: `${unloadedBytes / MIB}MiB`,
        remark: 'the part of the files that was not resident',
        phrase: `$${UNLOADED} of file data that is not resident`,
      },
    }),
    system: [`capture: ${scalar(inputName)}`],
    vmos: added.map(({ yaml }) => yaml),
    busyS: 0,
    processes: fileProcesses([...patterns, ...added.map(({ name }) => name)], warmPercent),
  };
}

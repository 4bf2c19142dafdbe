import { formatBytes, formatCount, formatMs } from '@engine/analysis/format';
import { InputError } from '@engine/input/input-error';
import { LIMITS } from '@engine/input/limits';
import { grouped } from '@engine/input/text';
import { DEFAULT_PAGER } from '@engine/kernel/options/settings';
import { MIB, NS_PER_MS, NS_PER_S, PAGE_BYTES } from '@engine/sim/units';
import { TraceOp, type Trace } from '@engine/workload/inputs';
import type { Account } from '../account';
import { CHUNK_PAGES, firstUses, type FirstUse } from '../traces/chunks';
import type { Footprint } from '../traces/footprint';
import { scalar, type Workload } from './experiment-text';
import { WIRED } from './file-workload';

/** Where the hint goes, and how much it loads. */
export interface Hinting {
  on: 'files' | 'prefetch-rows';
  fileBytes: number;
  /** Prefetch rows to add to the trace. */
  added: FirstUse[];
}

/** A file is sparse, like a disk, when hinting all of it would load far more than the trace ever uses. */
const SPARSE_RATIO = 4;
const SPARSE_FROM_BYTES = 256 * MIB;

export function chooseHinting(trace: Trace, { wholeFilePages, filePages }: Footprint, file: string): Hinting {
  const wholeBytes = wholeFilePages * PAGE_BYTES;
  const hasOwnRows = trace.op.includes(TraceOp.prefetch);
  const isSparse = wholeBytes > SPARSE_FROM_BYTES && wholeFilePages > SPARSE_RATIO * filePages;
  if (!hasOwnRows && !isSparse) return { on: 'files', fileBytes: wholeBytes, added: [] };

  const uses: FirstUse[] = [];
  for (const use of firstUses(trace)) {
    if (uses.push(use) * CHUNK_PAGES * PAGE_BYTES <= LIMITS.memoryBytes) continue;
    const message = `Hinting what the trace reads would take more than the limit of ${formatBytes(LIMITS.memoryBytes)} of RAM`;
    throw new InputError({
      file,
      message,
      suggestion: 'Import a part of it, or check the unit of its offsets.',
    });
  }
  return {
    on: 'prefetch-rows',
    fileBytes: uses.length * CHUNK_PAGES * PAGE_BYTES,
    added: hasOwnRows ? [] : uses,
  };
}

export function traceFigures(trace: Trace, footprint: Footprint): Record<string, number> {
  return {
    rows: trace.op.length,
    processes: new Set(trace.vmos.map((vmo) => vmo.process)).size,
    vmos: trace.vmos.length,
    durationMs: trace.timeNs.at(-1)! / NS_PER_MS,
    pageReferences: footprint.pageReferences,
    distinctPages: footprint.filePages + footprint.anonymousPages,
    pagerPages: footprint.filePages,
    anonymousPages: footprint.anonymousPages,
  };
}

function describeTrace(trace: Trace, footprint: Footprint, hinting: Hinting, account: Account): void {
  const { rows, processes, vmos, durationMs, distinctPages } = traceFigures(trace, footprint);
  const { files, filePages, anonymousPages, copiedPages, pageReferences } = footprint;
  account.found.push(
    `${formatCount(rows, 'row')} (${formatCount(pageReferences, 'page reference')}) over ${formatMs(durationMs)}, from ${formatCount(processes, 'process', 'processes')} and ${formatCount(vmos, 'VMO')}.`,
    `${formatCount(distinctPages, 'distinct page')} of 4 KiB: ${grouped(filePages)} in ${formatCount(files, 'file')} and ${grouped(anonymousPages)} anonymous.`,
  );
  const size = formatBytes(hinting.fileBytes);
  if (files === 0) account.assumed.push('The trace uses no file, so neither hint has anything to load.');
  else if (hinting.on === 'files') {
    account.assumed.push(
      `Each file ends at its last referenced page, and is hinted whole when first used (${size} in all).`,
    );
  } else if (hinting.added.length === 0)
    account.assumed.push("The hint takes the place of the trace's own prefetches.");
  else {
    account.assumed.push(
      `The files span ${formatBytes(footprint.wholeFilePages * PAGE_BYTES)}, too much to hint whole. ${formatCount(hinting.added.length, 'added prefetch row')} hint each ${formatBytes(CHUNK_PAGES * PAGE_BYTES)} when it is first used (${size} in all).`,
    );
  }
  if (copiedPages > 0) {
    account.assumed.push(
      `Writes to files make private copies (${formatBytes(copiedPages * PAGE_BYTES)}), which are not written back.`,
    );
  }
  account.assumed.push(`The rest of the system is ${formatBytes(WIRED.bytes)} of wired memory.`);
}

export function traceWorkload(
  trace: Trace,
  footprint: Footprint,
  hinting: Hinting,
  inputName: string,
  account: Account,
): Workload {
  describeTrace(trace, footprint, hinting, account);
  const replay = `replay: ${scalar(inputName)}`;
  const hint = hinting.on === 'files' ? 'hint: $hint' : 'prefetchAs: $hint';
  const again = hinting.added.length > 0 ? ', prefetchAs: none' : '';
  return {
    question: 'As RAM shrinks, does ALWAYS_NEED on the files of this trace lead to OOM sooner than PREFETCH?',
    demand: {
      wiredBytes: WIRED.bytes,
      anonymousBytes: (footprint.anonymousPages + footprint.copiedPages) * PAGE_BYTES,
      fileBytes: hinting.fileBytes,
      pageVisits: 2 * (footprint.pageReferences + hinting.fileBytes / PAGE_BYTES),
    },
    system: [WIRED.yaml],
    busyS: trace.timeNs.at(-1)! / NS_PER_S + hinting.fileBytes / DEFAULT_PAGER.bandwidthBytesPerS,
    processes: (returnS) => [
      '# Runs with the hint, then rests with its memory.',
      'first-run:',
      '  steps:',
      '    - measure: first run',
      `      steps: [{ ${replay}, ${hint} }]`,
      '# Runs again after the burst, which shows what eviction cost.',
      'second-run:',
      `  start: ${returnS}s`,
      '  steps:',
      '    - measure: second run',
      `      steps: [{ ${replay}${again} }]`,
    ],
  };
}

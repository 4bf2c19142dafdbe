/** Simulates a system that the importer knows nothing of, and writes the files that such a device would leave. */
import { parseExperiment } from '@engine/experiment/format';
import { runTrial } from '@engine/experiment/run-trial';
import type { TrialResult } from '@engine/experiment/trial-result';
import { PRESSURE_LEVELS } from '@engine/kernel/base/events';
import type { BootOptions } from '@engine/kernel/options/boot-options';
import { MIB, NS_PER_MS, NS_PER_S, PAGE_BYTES } from '@engine/sim/units';

const wholeMib = (pages: number): number => Math.floor((pages * PAGE_BYTES) / MIB);

/** A reading a second, as `ffx profile memory components --csv` gives, and none at the OOM. */
function countersOf({ series, totalPages }: TrialResult, compresses: boolean, bootMs: number): string {
  const { timeMs, statePages, agePages } = series;
  const rows = timeMs.slice(0, -1).flatMap((ms, sample) => {
    const aged = (count: number): number =>
      agePages.slice(0, count).reduce((sum, pages) => sum + pages[sample], 0);
    const stored = statePages.compressed[sample];
    const pages = [totalPages, statePages.free[sample], aged(9), aged(2), stored, Math.round(stored / 0.4)];
    const row = [
      Math.round((bootMs + ms) * NS_PER_MS),
      ...pages.map((each) => each * PAGE_BYTES),
      Number(compresses),
    ];
    return ms < 40_000 ? [] : row.join(',');
  });
  const head =
    'boot_time,total_bytes,free_bytes,vmo_reclaim_total_bytes,vmo_reclaim_newest_bytes,zram_bytes,uncompressed_storage_bytes,pages_decompressed_unit_ns';
  return `${[head, ...rows].join('\n')}\n`;
}

/** It prints each level that is worse than any before, and leaves out recoveries. */
function logOf({ events, series }: TrialResult, options: BootOptions, bootMs: number): string {
  const lines: string[] = [];
  const print = (ms: number, text: string): number =>
    lines.push(`[${(ms / 1000).toFixed(3).padStart(9, '0')}] 00000:01071> ${text}`);
  const oom = (name: string): number => Number(options[`kernel.oom.${name}` as keyof BootOptions]);
  for (const text of [
    `memory watermarks - OutOfMemory: ${oom('outofmemory-mb')}MB, Critical: ${oom('critical-mb')}MB, Warning: ${oom('warning-mb')}MB, Debounce: ${oom('debounce-mb')}MB`,
    `hysteresis interval - ${oom('hysteresis-seconds')} seconds`,
    `eviction: level - ${oom('evict-at-warning') ? 'Warning' : 'Critical'}, strategy - one-shot, delay - ${oom('eviction-delay-ms')} ms`,
    `ImminentOutOfMemory watermark - ${oom('outofmemory-mb') + oom('imminent-oom-delta-mb')}MB`,
    'memory availability state - Normal',
  ])
    print(400, `memory-pressure: ${text}`);

  let worstRank = PRESSURE_LEVELS.indexOf('Normal');
  let rescuedPages: number | undefined;
  const printRescued = (ms: number): void => {
    if (rescuedPages) print(ms, `memory-pressure: reclaimed ${wholeMib(rescuedPages)}M to avoid OOM`);
  };
  for (const event of events) {
    const ms = bootMs + event.timeMs;
    if (
      event.kind === 'level' &&
      event.to !== 'OutOfMemory' &&
      PRESSURE_LEVELS.indexOf(event.to) < worstRank
    ) {
      worstRank = PRESSURE_LEVELS.indexOf(event.to);
      const sample = series.timeMs.findLastIndex((each) => each <= event.timeMs);
      const sinceSample = events.filter(
        ({ timeMs }) => timeMs > series.timeMs[sample] && timeMs < event.timeMs,
      );
      const gone = sinceSample.reduce(
        (sum, each) => sum + (each.kind === 'eviction' ? each.evictedPages : 0),
        0,
      );
      const [newest, next, ...older] = series.agePages.map((pages) => pages[sample]);
      print(ms, `memory-pressure: memory availability state - ${event.to}`);
      print(
        ms,
        `pq: MRU:9 (1.0s ago, Timeout) LRU:3 Act/Inact:${newest + next}/${Math.max(0, older.reduce((a, b) => a + b) - gone)}`,
      );
    } else if (event.kind === 'eviction' && event.evictedPages + event.compressedPages > 0) {
      const before = event.freePages - event.evictedPages - 0.6 * event.compressedPages;
      const sizes = `pager:${wholeMib(event.evictedPages)}M compressed:${wholeMib(event.compressedPages)}M`;
      print(ms, `[EVICT]: ${sizes} free:${wholeMib(before)}M->${wholeMib(event.freePages)}M`);
    } else if (event.kind === 'rescue') {
      if (rescuedPages === undefined)
        print(
          bootMs + event.startMs,
          'memory-pressure: beginning reclamation to avoid OOM. Allocations are now disabled',
        );
      rescuedPages = (rescuedPages ?? 0) + event.evictedPages + event.compressedPages;
    }
  }
  const died = events.find(({ kind }) => kind === 'oom');
  const endMs = bootMs + (died?.timeMs ?? series.timeMs[series.timeMs.length - 1]);
  printRescued(endMs);
  print(endMs, `memory-pressure: memory availability state - ${died ? 'OutOfMemory' : 'Normal'}`);
  return `${lines.join('\n')}\n`;
}

/** `bootMs` is how long the device had been up when the experiment begins. */
export function filesOfDevice(experimentText: string, bootMs = 0): { counters: string; log: string } {
  const [{ scenario }] = parseExperiment(experimentText, 'device.yaml').cells;
  const samples = scenario.durationNs / NS_PER_S;
  const trial = runTrial(scenario, { traces: {}, captures: {} }, 1, { samples, maxEvents: 10_000 });
  const { bootOptions } = scenario.system;
  return {
    counters: countersOf(trial, bootOptions['kernel.compression.reclaim_anonymous'], bootMs),
    log: logOf(trial, bootOptions, bootMs),
  };
}

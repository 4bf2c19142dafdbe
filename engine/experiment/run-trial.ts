import { InputError } from '../input/input-error';
import { audit } from '../kernel/observe/audit';
import { type HostOptions, Kernel } from '../kernel/kernel';
import { Timer } from '../sim/clock';
import { MIB, msFromNs, NS_PER_MS, PAGE_BYTES, pageAt } from '../sim/units';
import { physicalMemory } from '../workload/captured-system';
import { DrawLog } from '../workload/draw-log';
import type { ScenarioInputs } from '../workload/inputs';
import type { Scenario, VmoSpec } from '../workload/scenario';
import { SpanLog } from '../workload/span-log';
import type { Spans } from '../workload/spans';
import { captureOf, Workload } from '../workload/workload';
import { takeCensus, takeSnapshot } from './census';
import { EventLog, SAVED_EVENTS } from './event-log';
import { readCounters, Sampler } from './sampler';
import type { MemoryCensus, SpanSummary, TrialOptions, TrialResult, TrialSnapshot } from './trial-result';

const KEPT_SPAN_QUANTILES = 200;

/** A system at time zero, whose clock stops at `endNs` before anything else of that moment happens. */
export function boot(
  scenario: Scenario,
  inputs: ScenarioInputs,
  seed: number,
  endNs = scenario.durationNs,
  { draws, ...host }: HostOptions & { draws?: DrawLog } = {},
): Workload {
  const { totalPages, wiredPages } = physicalMemory(scenario.system, captureOf(scenario, inputs));
  if (wiredPages + pageAt(scenario.system.loanableBytes) > totalPages)
    throw new InputError({ key: 'system.memory', message: 'there is less memory than is wired or loanable' });
  const kernel = new Kernel(scenario.system, totalPages, wiredPages, host);
  kernel.clock.set(new Timer(() => kernel.clock.stop()), endNs);
  const workload = new Workload(kernel, scenario, inputs, seed, draws);
  kernel.start();
  return workload;
}

/** A pure function of its arguments and the engine version. */
export function runTrial(
  scenario: Scenario,
  inputs: ScenarioInputs,
  seed: number,
  options: TrialOptions = {},
): TrialResult {
  const { checkInvariants = false, shortcuts, samples = 200, maxEvents = SAVED_EVENTS } = options;
  const draws = options.noteDraws ? new DrawLog() : undefined;
  const workload = boot(scenario, inputs, seed, scenario.durationNs, { draws, shortcuts, checkInvariants });
  const { kernel } = workload;
  const { clock } = kernel;
  if (options.maxTimedSpans) workload.spanLog = new SpanLog(clock, options.maxTimedSpans);
  const stepNs = scenario.durationNs / samples;
  const sampler = new Sampler(workload, stepNs);
  const log = new EventLog(maxEvents);
  const censusAtOom: MemoryCensus[] = [];
  kernel.hooks.onEvent = (event) => {
    log.add(event);
    if (event.kind === 'eviction') sampler.lookCloser();
    if (event.kind === 'oom' && censusAtOom.length === 0) censusAtOom.push(takeCensus(kernel));
  };

  let taken = 0;
  const sampleTimer = new Timer(sample);
  function sample(): void {
    if (checkInvariants) audit(kernel);
    sampler.sample();
    if (++taken < samples) clock.set(sampleTimer, stepNs * taken);
  }
  sample();
  clock.run();
  sample();

  const { series } = sampler;
  const result: TrialResult = {
    metrics: {
      oom: censusAtOom.length > 0,
      oomTimeMs: censusAtOom[0]?.timeMs ?? null,
      endTimeMs: msFromNs(clock.nowNs),
      minFreeBytes: series.minFreePages.reduce((least, pages) => Math.min(least, pages)) * PAGE_BYTES,
      ...readCounters(workload),
    },
    spans: [...workload.spans].map(([label, spans]) => summarise(label, spans)),
    failures: [...workload.failures.values()],
    totalPages: kernel.memory.totalPages,
    series,
    events: log.events,
    omittedEvents: log.omitted,
    census: censusAtOom[0] ?? takeCensus(kernel),
    ...(draws && { draws: draws.summaries }),
    ...(workload.spanLog && { timedSpans: workload.spanLog.close() }),
  };
  kernel.dispose();
  return result;
}

/** Runs a trial again up to one moment, or to its end if that comes first. */
export function snapshotTrial(
  scenario: Scenario,
  inputs: ScenarioInputs,
  seed: number,
  atMs: number,
): TrialSnapshot {
  const { kernel } = boot(
    scenario,
    inputs,
    seed,
    Math.min(Math.round(atMs * NS_PER_MS), scenario.durationNs),
  );
  kernel.clock.run();
  return takeSnapshot(kernel);
}

/** An upper estimate of the host memory that one trial needs, for sizing the worker pool. */
export function estimateTrialBytes(scenario: Scenario, inputs: ScenarioInputs): number {
  const capture = captureOf(scenario, inputs);
  const mostMembers = (specs: VmoSpec[]): number =>
    specs.reduce((most, { count }) => Math.max(most, count ?? 1), 1);
  const countVmos = (specs: VmoSpec[]): number =>
    specs.reduce((sum, { count }) => sum + (count ?? mostMembers([...scenario.vmos, ...specs])), 0);
  const objects = scenario.processes.reduce(
    (sum, { count, vmos }) => sum + count * (4 + countVmos(vmos)),
    countVmos(scenario.vmos) + (capture?.vmos.length ?? 0),
  );
  return 64 * MIB + 64 * physicalMemory(scenario.system, capture).totalPages + 2048 * objects;
}

function summarise(label: string, { started, finished, totalNs, keptNs }: Spans): SpanSummary {
  const sortedNs = Float64Array.from(keptNs).sort();
  const kept = Math.min(sortedNs.length, KEPT_SPAN_QUANTILES);
  return {
    label,
    count: finished,
    unfinished: started - finished,
    meanMs: finished > 0 ? msFromNs(totalNs / finished) : null,
    durationsMs: Array.from({ length: kept }, (_, index) =>
      msFromNs(sortedNs[Math.floor(((index + 0.5) * sortedNs.length) / kept)]),
    ),
  };
}

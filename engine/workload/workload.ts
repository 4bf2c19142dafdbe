import type { Kernel } from '../kernel/kernel';
import type { Call } from '../kernel/base/scheduler';
import { OK, type Status } from '../kernel/base/status';
import { Level } from '../kernel/reclaim/watchdog';
import { Random } from '../sim/random';
import { AsyncPrefetcher } from './async-prefetcher';
import { CapturedSystem } from './captured-system';
import { ignoreDraw, type DrawLog, type NoteDraw } from './draw-log';
import type { Capture, ScenarioInputs } from './inputs';
import { Process } from './process';
import type { Scenario } from './scenario';
import { Spans } from './spans';
import { StepRunner } from './step-runner';
import type { Surroundings } from './surroundings';
import { TraceVmos } from './trace-vmos';
import { createGroups, SHARED, type VmoGroups } from './vmo-groups';

type Pressure = 'normal' | 'warning' | 'critical';

/** A process that reacts to pressure. Signals that come while it is busy wait, and only the latest is kept. */
interface Watcher {
  runner: StepRunner;
  pending: Pressure;
  isBusy: boolean;
}

export const captureOf = ({ system }: Scenario, inputs: ScenarioInputs): Capture | undefined =>
  system.capture === undefined ? undefined : inputs.captures[system.capture];

/** Everything that runs on the kernel in one trial. */
export class Workload implements Surroundings {
  readonly captured: CapturedSystem | undefined;
  readonly shared: VmoGroups;
  readonly traceVmos: TraceVmos;
  readonly asyncPrefetcher: AsyncPrefetcher;
  readonly spans = new Map<string, Spans>();
  readonly failures = new Map<string, { call: string; status: Status; count: number }>();
  /** In order of starting. */
  private readonly killable = new Set<Process>();
  private readonly watchers = new Map<Process, Watcher>();
  private pressure: Pressure = 'normal';

  constructor(
    readonly kernel: Kernel,
    scenario: Scenario,
    readonly inputs: ScenarioInputs,
    private readonly seed: number,
    readonly draws?: DrawLog,
  ) {
    const capture = captureOf(scenario, inputs);
    this.captured = capture && new CapturedSystem(kernel, capture);
    this.shared = createGroups(kernel, seed, SHARED, scenario.vmos, this.noteFor(SHARED));
    this.traceVmos = new TraceVmos(kernel, Object.values(inputs.traces));
    this.asyncPrefetcher = new AsyncPrefetcher(kernel);
    kernel.hooks.onPressureSignal = (level) => this.signal(level);
    kernel.hooks.killJob = () => this.killNewest();
    for (const spec of scenario.processes) {
      for (let instance = 0; instance < spec.count; instance++) {
        const process = new Process(kernel, spec, instance);
        const startNs = new Random(seed, 'start', spec.name, instance).draw(spec.startNs);
        this.noteFor(spec.name)('start', 'ns', spec.startNs, startNs);
        process.spawn(this.runProcess(process), startNs);
      }
    }
  }

  spansOf(label: string): Spans {
    const spans = this.spans.get(label) ?? new Spans();
    this.spans.set(label, spans);
    return spans;
  }

  noteStatus(call: string, status: Status): void {
    if (status === OK) return;
    const key = `${call} ${status}`;
    this.failures.set(key, { call, status, count: (this.failures.get(key)?.count ?? 0) + 1 });
  }

  exit(process: Process): void {
    this.killable.delete(process);
    this.watchers.delete(process);
    process.exit();
  }

  private noteFor(owner: string): NoteDraw {
    return this.draws?.forOwner(owner) ?? ignoreDraw;
  }

  private *runProcess(process: Process): Call<void> {
    const { spec, instance } = process;
    const runnerFor = (purpose: string): StepRunner =>
      new StepRunner(this, process, new Random(this.seed, purpose, spec.name, instance));
    const note = this.noteFor(spec.name);
    process.groups = createGroups(this.kernel, this.seed, process.name, spec.vmos, note, this.shared);
    for (const members of process.groups.values())
      for (const { object } of members) process.held.push(object);
    if (spec.killOnOom) this.killable.add(process);
    if (spec.onPressure.warning.length + spec.onPressure.critical.length > 0) {
      const watcher: Watcher = { runner: runnerFor('pressure'), pending: 'normal', isBusy: false };
      this.watchers.set(process, watcher);
      this.notify(process, watcher);
    }
    yield* runnerFor('steps').run(spec.steps);
  }

  /** User space sees nothing worse than Critical (WD-6). */
  private signal(level: number): void {
    const pressure = level === Level.normal ? 'normal' : level === Level.warning ? 'warning' : 'critical';
    if (pressure === this.pressure) return;
    this.pressure = pressure;
    this.watchers.forEach((watcher, process) => this.notify(process, watcher));
  }

  private notify(process: Process, watcher: Watcher): void {
    watcher.pending = this.pressure;
    if (watcher.isBusy || watcher.pending === 'normal') return;
    watcher.isBusy = true;
    process.spawn(this.react(process, watcher));
  }

  private *react(process: Process, watcher: Watcher): Call<void> {
    while (watcher.pending !== 'normal') {
      const steps = process.spec.onPressure[watcher.pending];
      watcher.pending = 'normal';
      yield* watcher.runner.run(steps);
    }
    watcher.isBusy = false;
  }

  private killNewest(): string | undefined {
    const victim = [...this.killable].pop();
    if (victim) this.exit(victim);
    return victim?.name;
  }
}

import { mount } from '../filesystem';
import type { Filesystem } from '../filesystem/filesystem';
import { PressureSignaler } from '../filesystem/pressure-signaler';
import type { Kernel } from '../kernel/kernel';
import type { Call } from '../kernel/base/scheduler';
import { OK, type Status } from '../kernel/base/status';
import type { Vmo } from '../kernel/vm/vmo';
import { Random } from '../sim/random';
import { AsyncPrefetcher } from './async-prefetcher';
import { CapturedSystem } from './captured-system';
import { ignoreDraw, type DrawLog, type NoteDraw } from './draw-log';
import type { Capture, ScenarioInputs } from './inputs';
import { Killer } from './killer';
import { Process } from './process';
import type { Scenario, Step, SystemSpec, VmoSpec } from './scenario';
import type { SpanLog, ThreadRole } from './span-log';
import { Spans } from './spans';
import { StepRunner } from './step-runner';
import type { Surroundings } from './surroundings';
import { TraceVmos } from './trace-vmos';
import { createGroups, SHARED, type VmoGroups } from './vmo-groups';

export const captureOf = ({ system }: Scenario, inputs: ScenarioInputs): Capture | undefined =>
  system.capture === undefined ? undefined : inputs.captures[system.capture];

/** Everything that runs on the kernel in one trial. */
export class Workload implements Surroundings {
  readonly system: SystemSpec;
  readonly filesystem: Filesystem;
  readonly killer: Killer | undefined;
  readonly captured: CapturedSystem | undefined;
  readonly shared: VmoGroups;
  readonly traceVmos: TraceVmos;
  readonly asyncPrefetcher: AsyncPrefetcher;
  readonly spans = new Map<string, Spans>();
  spanLog?: SpanLog;
  readonly failures = new Map<string, { call: string; status: Status; count: number }>();
  /** This set and the next are in the order in which the processes started. */
  readonly scored = new Set<Process>();
  private readonly killable = new Set<Process>();
  private readonly signaler = new PressureSignaler();
  private readonly watches = new Map<Process, () => void>();

  constructor(
    readonly kernel: Kernel,
    scenario: Scenario,
    readonly inputs: ScenarioInputs,
    private readonly seed: number,
    readonly draws?: DrawLog,
  ) {
    const capture = captureOf(scenario, inputs);
    this.system = scenario.system;
    const { filesystem, killer } = scenario.system;
    this.filesystem = mount(filesystem, kernel, this.signaler);
    this.killer = killer && new Killer(kernel, killer, this);
    this.captured = capture && new CapturedSystem(kernel, capture);
    this.shared = this.createGroups(SHARED, scenario.vmos, SHARED, (child) => this.filesystem.open(child));
    this.traceVmos = new TraceVmos(kernel, this.filesystem, Object.values(inputs.traces));
    this.asyncPrefetcher = new AsyncPrefetcher(kernel, this.filesystem);
    kernel.hooks.onPressureSignal = (level) => this.signaler.onKernelSignal(level);
    kernel.hooks.killJob = () => this.killNewest();
    for (const spec of scenario.processes) {
      for (let instance = 0; instance < spec.count; instance++) {
        const process = new Process(kernel, this.filesystem, spec, instance);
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
    this.scored.delete(process);
    this.watches.get(process)?.();
    this.watches.delete(process);
    this.spanLog?.cutShort(process.name);
    process.exit();
  }

  private noteFor(owner: string): NoteDraw {
    return this.draws?.forOwner(owner) ?? ignoreDraw;
  }

  private *runProcess(process: Process): Call<void> {
    const { spec, instance } = process;
    const runnerFor = (role: ThreadRole): StepRunner =>
      new StepRunner(this, process, role, new Random(this.seed, role, spec.name, instance));
    process.groups = this.createGroups(process.name, spec.vmos, spec.name, (child) => process.open(child));
    for (const members of process.groups.values())
      for (const { object } of members) process.held.push(object);
    if (spec.killOnOom) this.killable.add(process);
    if (spec.score !== undefined) this.scored.add(process);
    if (spec.onPressure.warning.length + spec.onPressure.critical.length > 0)
      this.watchPressure(process, runnerFor('pressure'));
    yield* runnerFor('steps').run(spec.steps);
  }

  /** A child holds its file open from when it is made (FS-3). */
  private createGroups(
    owner: string,
    specs: VmoSpec[],
    drawnFor: string,
    openChild: (child: Vmo) => void,
  ): VmoGroups {
    const groups = createGroups(this.kernel, this.seed, owner, specs, this.noteFor(drawnFor), this.shared);
    for (const { name, kind, writable } of specs) {
      for (const { object } of groups.get(name) ?? []) {
        if (kind === 'pager') this.filesystem.add(object, !writable);
        else if (kind === 'clone') openChild(object);
      }
    }
    return groups;
  }

  /** The steps run on a second thread (WD-6). */
  private watchPressure(process: Process, runner: StepRunner): void {
    function* react(steps: Step[], done: () => void): Call<void> {
      yield* runner.run(steps);
      done();
    }
    const endWatch = this.signaler.watch((pressure, done) => {
      const steps = pressure === 'normal' ? [] : process.spec.onPressure[pressure];
      if (steps.length === 0) done();
      else process.spawn(react(steps, done));
    });
    this.watches.set(process, endWatch);
  }

  private killNewest(): string | undefined {
    const victim = [...this.killable].pop();
    if (victim) this.exit(victim);
    return victim?.name;
  }
}

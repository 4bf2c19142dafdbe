/** The checks that need the parsed captures and traces. */
import { SourceDocument } from '../../input/document';
import { mapChecked } from '../../input/input-error';
import { LIMITS } from '../../input/limits';
import { suggest } from '../../input/suggest';
import { grouped, quote } from '../../input/text';
import { MIB, PAGE_BYTES } from '../../sim/units';
import { capturedPages, physicalMemory } from '../../workload/captured-system';
import { nameMatcher, type Capture, type ScenarioInputs } from '../../workload/inputs';
import type { Scenario, SystemSpec } from '../../workload/scenario';
import type { Experiment } from '../experiment';
import { CellBindings } from './cell-bindings';
import { checkLoops } from './check-loops';
import { Reading, type Path } from './field';
import { report, type Finding } from './finding';
import { overlaid } from './setting-overlay';
import { everyStep, targetKey } from './step-walk';
import { VmoScope } from './vmo-scope';

/** Answers each question about a capture once, however many cells ask it. */
class CaptureIndex {
  private readonly answers = new Map<string, boolean>();

  constructor(readonly capture: Capture) {}

  processNames(): string[] {
    return this.capture.processes.map(({ name }) => name);
  }

  vmoNames(process?: string): string[] {
    const { vmos, processes } = this.capture;
    if (process === undefined) return vmos.map(({ name }) => name);
    const matches = nameMatcher(process);
    return processes
      .filter(({ name }) => matches(name))
      .flatMap((holder) => holder.vmos.map((index) => vmos[index].name));
  }

  /** With no `vmo`, whether the process pattern matches. */
  has(process: string | undefined, vmo?: string): boolean {
    const id = JSON.stringify([process, vmo]);
    const answer =
      this.answers.get(id) ??
      (vmo === undefined ? this.processNames() : this.vmoNames(process)).some(
        nameMatcher(vmo ?? process ?? ''),
      );
    this.answers.set(id, answer);
    return answer;
  }
}

function* checkFit(system: SystemSpec, capture: Capture): Generator<Finding> {
  const { totalPages, wiredPages } = physicalMemory(system, capture);
  const memory = totalPages * PAGE_BYTES;
  const needed = (capturedPages(capture) + wiredPages) * PAGE_BYTES;
  const mib = (bytes: number): string => `${grouped(Math.ceil(bytes / MIB))} MiB`;
  if (memory > LIMITS.memoryBytes) {
    yield {
      path: ['system', 'capture'],
      message: `the captured system's ${mib(memory)} are above the limit of ${mib(LIMITS.memoryBytes)}`,
      suggestion: 'Set system.memory.',
    };
  } else if (needed > memory) {
    yield {
      path: ['system', system.memoryBytes === undefined ? 'wired' : 'memory'],
      message: `the captured VMOs and wired memory take ${mib(needed)}, which does not fit in ${mib(memory)}`,
      suggestion: 'Raise system.memory, or lower system.wired.',
    };
  }
}

function* checkPatterns(scenario: Scenario, index: CaptureIndex): Generator<Finding> {
  const noMatch = (path: Path, what: string, pattern: string, names: string[]): Finding => ({
    path,
    message: `no ${what} matches ${quote(pattern)}`,
    suggestion: suggest(pattern, new Set(names.filter(Boolean))),
  });
  const shared = new VmoScope(scenario.vmos, []);
  for (const spec of scenario.processes) {
    const scope = new VmoScope(spec.vmos, [], shared);
    for (const [step, path] of everyStep(spec)) {
      const process =
        'target' in step ? step.target.process : step.kind === 'exit' ? step.process : undefined;
      if (process !== undefined && !index.has(process)) {
        yield noMatch([...path, 'process'], 'captured process', process, index.processNames());
      } else if ('target' in step) {
        const { vmo } = step.target;
        if ((process === undefined && scope.get(vmo)) || index.has(process, vmo)) continue;
        const what = process === undefined ? 'declared or captured VMO' : `VMO of ${quote(process)}`;
        const declared = process === undefined ? scope.names() : [];
        yield noMatch([...path, targetKey(step.kind)], what, vmo, [...declared, ...index.vmoNames(process)]);
      }
    }
  }
}

function* checkReplayLoops(scenario: Scenario, { traces }: ScenarioInputs): Generator<Finding> {
  const { touchNs } = scenario.system.costs;
  const shared = new VmoScope(scenario.vmos, []);
  for (const spec of scenario.processes.filter(({ count }) => count > 0)) {
    for (const finding of checkLoops(spec, { scope: new VmoScope(spec.vmos, [], shared), touchNs, traces })) {
      // The warnings need no trace, and have been given.
      if (!finding.isWarning) yield finding;
    }
  }
}

/** Throws an InputError for patterns that match nothing, a capture that does not fit, and a replay that loops on the spot. */
export function checkAgainstInputs(
  experiment: Experiment,
  inputs: ScenarioInputs,
  text: string,
  file: string,
): void {
  const indexes = new Map(
    Object.entries(inputs.captures).map(([path, capture]) => [path, new CaptureIndex(capture)]),
  );
  const hasTraces = Object.keys(inputs.traces).length > 0;
  let reading: Reading | undefined;
  let traced: CellBindings | undefined;
  mapChecked(experiment.cells, (cell) => {
    const { system } = cell.scenario;
    const findings = hasTraces ? [...checkReplayLoops(cell.scenario, inputs)] : [];
    if (system.capture !== undefined) {
      const index = indexes.get(system.capture);
      if (!index) throw new Error(`The capture ${system.capture} was not loaded.`);
      findings.push(...checkFit(system, index.capture), ...checkPatterns(cell.scenario, index));
    }
    if (findings.length === 0) return;
    reading ??= new Reading(new SourceDocument(text, file));
    const { bindings, settings } = (traced ??= new CellBindings(reading.root())).of(cell);
    report(overlaid(reading, bindings, settings), findings);
  });
}

/** The checks that need a whole scenario: names, totals, and steps that cannot do what they say. */
import { LIMITS } from '../../input/limits';
import { suggest } from '../../input/suggest';
import { grouped, quote } from '../../input/text';
import { MIB } from '../../sim/units';
import type { CloseStep, OpName, OpStep, ProcessSpec, Scenario, TouchStep } from '../../workload/scenario';
import { checkLoops } from './check-loops';
import type { Path } from './field';
import type { Finding } from './finding';
import { everyStep, targetKey } from './step-walk';
import { VmoScope, type DeclaredVmo } from './vmo-scope';

const LOCK_OPS: OpName[] = ['lock', 'try_lock', 'unlock'];
const NEEDS_CAPTURE = 'Add system.capture, or remove process.';

/** Why a step can only fail. COMMIT on read-only code is left out: showing that is a use of the lab. */
function certainFailure(step: CloseStep | OpStep | TouchStep, vmo: DeclaredVmo): string | undefined {
  if (step.kind !== 'op')
    return step.kind === 'write' && !vmo.writable
      ? 'is not writable: writes fail with ACCESS_DENIED'
      : undefined;
  if (LOCK_OPS.includes(step.op) && vmo.rootKind !== 'discardable')
    return `is not discardable: ${step.op} fails with NOT_SUPPORTED`;
  if (step.op === 'decommit' && (vmo.rootKind === 'pager' || vmo.isCopyOnWrite))
    return 'is pager-backed or a clone: decommit fails with NOT_SUPPORTED';
  return undefined;
}

function* checkTarget(
  step: CloseStep | OpStep | TouchStep,
  path: Path,
  scope: VmoScope,
  hasCapture: boolean,
): Generator<Finding> {
  const { vmo: name, process, offset } = step.target;
  const vmo = scope.get(name);
  if (process !== undefined && !hasCapture) {
    yield {
      path: [...path, 'process'],
      message: 'only captured processes can be selected',
      suggestion: NEEDS_CAPTURE,
    };
  } else if (!vmo && !hasCapture) {
    const suggestion = /[*?]/.test(name)
      ? 'Patterns select only captured VMOs: name one that vmos declares.'
      : suggest(name, scope.names());
    yield {
      path: [...path, targetKey(step.kind)],
      message: `no VMO is named ${quote(name)}`,
      suggestion: suggestion ?? 'Declare it under vmos.',
    };
  }
  if (!vmo || process !== undefined) return;
  const failure = certainFailure(step, vmo);
  if (failure) {
    yield {
      path: [...path, step.kind],
      message: `${quote(name)} ${failure}`,
      suggestion: 'Each counts in failedCalls.',
      isWarning: true,
    };
  }
  const start = offset && 'bytes' in offset ? offset.bytes : undefined;
  if (typeof start === 'number' && typeof vmo.sizeBytes === 'number' && start > 0 && start >= vmo.sizeBytes) {
    yield {
      path: [...path, 'offset'],
      message: `the offset is past the end of ${quote(name)}, so the step does nothing`,
      isWarning: true,
    };
  }
}

function* checkProcess(
  process: ProcessSpec,
  scope: VmoScope,
  { system, durationNs }: Scenario,
): Generator<Finding> {
  const hasCapture = system.capture !== undefined;
  for (const [step, path] of everyStep(process)) {
    if ('target' in step) yield* checkTarget(step, path, scope, hasCapture);
    if (step.kind === 'exit' && step.process !== undefined && !hasCapture) {
      yield {
        path: [...path, 'process'],
        message: 'only captured processes can be ended by another',
        suggestion: NEEDS_CAPTURE,
      };
    }
  }
  if (process.count === 0) return;
  yield* checkLoops(process, { scope, touchNs: system.costs.touchNs });
  if (typeof process.startNs === 'number' && process.startNs >= durationNs) {
    yield {
      path: ['processes', process.name, 'start'],
      message: 'the process starts after the trial has ended',
      suggestion: 'Start it earlier, or raise duration.',
      isWarning: true,
    };
  }
}

function* checkHeadroom({
  system: { memoryBytes, wiredBytes = 0, bootOptions },
}: Scenario): Generator<Finding> {
  const watermarkMib = bootOptions['kernel.oom.outofmemory-mb'];
  if (
    memoryBytes === undefined ||
    !bootOptions['kernel.oom.enable'] ||
    memoryBytes - wiredBytes > watermarkMib * MIB
  )
    return;
  yield {
    path: ['system', 'memory'],
    message: `the system starts with no more free memory than its OOM watermark of ${watermarkMib} MiB`,
    suggestion: 'Raise memory, or lower the watermarks in bootOptions.',
    isWarning: true,
  };
}

export function* checkScenario(scenario: Scenario): Generator<Finding> {
  yield* checkHeadroom(scenario);
  const shared = new VmoScope(scenario.vmos, ['vmos']);
  if (shared.findings.length > 0) return yield* shared.findings;
  const tooMany = (path: Path, total: number, noun: string, limit: number): Finding => ({
    path,
    message: `${grouped(total)} ${noun} are more than the limit of ${grouped(limit)}`,
    suggestion: 'Lower a count.',
  });

  let [vmos, instances] = [shared.members, 0];
  if (vmos > LIMITS.vmos) return yield tooMany(['vmos'], vmos, 'VMOs', LIMITS.vmos);
  for (const process of scenario.processes) {
    const path = ['processes', process.name];
    const scope = new VmoScope(process.vmos, [...path, 'vmos'], shared);
    vmos += process.count * scope.members;
    instances += process.count;
    if (vmos > LIMITS.vmos) return yield tooMany([...path, 'vmos'], vmos, 'VMOs', LIMITS.vmos);
    if (instances > LIMITS.processes)
      return yield tooMany([...path, 'count'], instances, 'processes', LIMITS.processes);
    yield* scope.findings.length > 0 ? scope.findings : checkProcess(process, scope, scenario);
  }
}

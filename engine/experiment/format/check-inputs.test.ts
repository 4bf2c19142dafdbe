import { describe, expect, it } from 'vitest';
import { describeProblem } from '../../input/input-error';
import { problemsOf } from '../../input/testing/bad-input';
import { MIB, PAGES_PER_MIB } from '../../sim/units';
import { TraceOp, type Capture, type Trace } from '../../workload/inputs';
import { checkAgainstInputs } from './check-inputs';
import { parse, withLoaderStep } from './testing/examples';

const vmo = (name: string, mib: number) => ({
  name,
  kind: 'pager' as const,
  parent: -1,
  sizePages: mib * PAGES_PER_MIB,
  residentPages: mib * PAGES_PER_MIB,
  compressedPages: 0,
});

/** 300 MiB in VMOs and 100 MiB wired. */
const capture: Capture = {
  totalBytes: 1024 * MIB,
  freeBytes: 624 * MIB,
  vmos: [vmo('blob-1', 100), vmo('scudo:primary', 200)],
  processes: [
    { name: 'shell', vmos: [0] },
    { name: 'netstack', vmos: [0, 1] },
  ],
};

function check(step: string, system = '') {
  const text = `format: 1
duration: 1s
sweep: { ram: [400MiB, 399MiB] }
system: { capture: c.json${system} }
vmos: { own: { kind: pager, size: 1MiB } }
processes:
  app:
    steps: [${step}]`;
  checkAgainstInputs(parse(text), { traces: {}, captures: { 'c.json': capture } }, text, 'burst.yaml');
}

describe('an endless replay', () => {
  function replayFor(lastRowNs: number, op: number) {
    const trace: Trace = {
      vmos: [],
      timeNs: Float64Array.of(0, lastRowNs),
      vmo: Uint32Array.of(0, 0),
      firstPage: Uint32Array.of(0, 1),
      pageCount: Uint32Array.of(1, 100),
      op: Uint8Array.of(op, op),
    };
    const text = withLoaderStep('{ repeat: forever, steps: [{ replay: t.csv }] }');
    checkAgainstInputs(parse(text), { traces: { 't.csv': trace }, captures: {} }, text, 'burst.yaml');
  }

  it('is refused if its trace neither waits nor touches', () => {
    expect(() => replayFor(0, TraceOp.prefetch)).toThrow(/^burst.yaml:26:.*takes no simulated time/);
    expect(() => replayFor(1e6, TraceOp.prefetch)).not.toThrow();
    expect(() => replayFor(0, TraceOp.read)).not.toThrow();
  });
});

describe('an experiment with a capture', () => {
  it('may name declared VMOs, and patterns that match', () => {
    const steps =
      '{ read: own }, { read: "blob-*" }, { read: "scudo:*", process: "net*" }, { exit: true, process: shell }';
    expect(() => check(steps)).not.toThrow();
  });

  it.each([
    [
      '{ read: "blb-1" }',
      '',
      'burst.yaml:8:21: processes.app.steps[0].read: no declared or captured VMO matches "blb-1". Did you mean "blob-1"?',
    ],
    ['{ read: "scudo:*", process: shell }', '', 'no VMO of "shell" matches "scudo:*"'],
    [
      '{ exit: true, process: shel }',
      '',
      'steps[0].process: no captured process matches "shel". Did you mean "shell"?',
    ],
    [
      '',
      ', memory: $ram',
      '3:24: sweep.ram[1]: the captured VMOs and wired memory take 400 MiB, which does not fit in 399 MiB (used as $ram on line 4)',
    ],
    ['', ', wired: 800MiB', 'system.wired: the captured VMOs and wired memory take 1,100 MiB'],
  ])('is refused with %s%s', (step, system, expected) => {
    expect(problemsOf(() => check(step, system)).map(describeProblem)).toEqual([
      expect.stringContaining(expected),
    ]);
  });
});

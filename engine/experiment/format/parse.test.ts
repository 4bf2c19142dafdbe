import { describe, expect, it } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { DEFAULT_BOOT_OPTIONS } from '../../kernel/options/boot-options';
import { DEFAULT_COSTS, DEFAULT_PAGER } from '../../kernel/options/settings';
import { GIB, MIB } from '../../sim/units';
import { DEFAULT_CONTENT } from '../../workload/scenario';
import { BURST, burstWith, parse, withLoaderStep } from './testing/examples';
import { parseSettings } from './written-value';

const scenarioOf = (text: string) => parse(text).cells[0].scenario;
const stepOf = (step: string) => scenarioOf(withLoaderStep(step)).processes[0].steps[1];

describe('an experiment file', () => {
  it('becomes one scenario for each point and variant', () => {
    const { cells, seeds, variants, axes, warnings } = parse(BURST);
    expect(seeds).toEqual(Array.from({ length: 32 }, (_, index) => index + 1));
    expect(variants).toEqual(['PREFETCH', 'ALWAYS_NEED']);
    expect(axes).toEqual([{ name: 'growth', values: ['4MiB/s', '12MiB/s', '40MiB/s'] }]);
    expect(warnings).toEqual([]);
    expect(cells.map(({ variant, point }) => `${point.growth} ${variant[0]}`)).toEqual([
      '4MiB/s P',
      '4MiB/s A',
      '12MiB/s P',
      '12MiB/s A',
      '40MiB/s P',
      '40MiB/s A',
    ]);
    const common = { count: 1, killOnOom: false, onPressure: { warning: [], critical: [] } };
    const vmo = { writable: true, content: DEFAULT_CONTENT };
    expect(cells[3].parameters).toEqual({ hint: 'always_need', growth: '12MiB/s' });
    expect(cells[3].scenario).toStrictEqual({
      durationNs: 300e9,
      system: {
        memoryBytes: GIB,
        wiredBytes: 100 * MIB,
        bootOptions: DEFAULT_BOOT_OPTIONS,
        pager: DEFAULT_PAGER,
        costs: DEFAULT_COSTS,
        evictionWindowPages: 16,
        mapSetsAccessed: true,
        arch: 'arm64',
        filesystem: 'fxfs',
        loanableBytes: 0,
      },
      vmos: [{ name: 'libs', kind: 'pager', sizeBytes: 16 * MIB, count: 32, ...vmo }],
      processes: [
        {
          name: 'loader',
          ...common,
          startNs: 0,
          vmos: [],
          steps: [{ kind: 'op', op: 'always_need', via: 'vmo', target: { vmo: 'libs' } }],
        },
        {
          name: 'hog',
          ...common,
          startNs: { kind: 'uniform', low: 120e9, high: 135e9 },
          vmos: [{ name: 'heap', kind: 'anonymous', sizeBytes: 700 * MIB, count: 1, ...vmo }],
          steps: [
            {
              kind: 'write',
              via: 'vmar',
              target: { vmo: 'heap' },
              pattern: 'sequential',
              rateBytesPerS: 12 * MIB,
            },
          ],
        },
      ],
    });
  });

  it('needs only a duration and memory', () => {
    expect(parse('{format: 1, name: "", question: "", duration: 1s, system: {memory: 1GiB}}')).toMatchObject({
      name: 'burst',
      seeds: [1],
      variants: ['default'],
      cells: [{ point: {} }],
    });
  });

  it('orders points with the last axis fastest', () => {
    const { cells } = parse('{duration: $a, system: {memory: $b}, sweep: {a: [1s, 2s], b: [1GiB, 2GiB]}}');
    expect(cells.map(({ point }) => `${point.a} ${point.b}`)).toEqual([
      '1s 1GiB',
      '1s 2GiB',
      '2s 1GiB',
      '2s 2GiB',
    ]);
  });

  it.each([
    ['JSON indented with tabs', JSON.stringify(parseYaml(BURST), null, '\t')],
    ['a BOM and CRLF', `\uFEFF${BURST.replaceAll('\n', '\r\n')}`],
    ['a Markdown fence', `\`\`\`yaml\n${BURST}\`\`\`\n`],
    ['JSON with a comment line', `// mine\n${JSON.stringify(parseYaml(BURST), null, 2)}`],
    ['CR line ends', BURST.replaceAll('\n', '\r')],
    ['document markers', `---\n${BURST}---\n`],
    ['a no-break space', burstWith('700MiB', '700\u00A0MiB')],
    ['lower-case MB', burstWith('1GiB', '1024 mb')],
    ['hexadecimal', burstWith('16MiB', '0x1000000')],
    ['grouped digits', burstWith('memory: 1GiB', 'memory: 1,073,741,824')],
    ['a decimal comma', burstWith('5min', '5,0 min')],
    ['a decimal comma inside braces', burstWith('200us', '0,2ms')],
    [
      'other key case',
      BURST.replace('bootOptions', 'boot_options')
        .replace('system', 'System')
        .replace('op:', 'OP:')
        .replace('critical-mb', 'CRITICAL-MB'),
    ],
    ['quoted numbers', burstWith('count: 32', 'count: "32"')],
    ['a unit on a boot option', burstWith('-mb: 150', '-mb: 150MiB')],
    ['a command line', burstWith('kernel.oom.critical-mb: 150', 'kernel.oom.critical-mb=0x96')],
    ['braces round a parameter', burstWith('$growth', '"${growth}"')],
    [
      'a merge key',
      burstWith('{ kind: anonymous, size: 700MiB }', '{ <<: { kind: anonymous, size: 1 }, size: 700MiB }'),
    ],
  ])('reads the same with %s', (_, text) => {
    expect(parse(text)).toStrictEqual(parse(BURST));
  });

  it.each(['PREFETCH', 'ZX_VMO_OP_PREFETCH', 'zx_vmar_op_prefetch'])('reads the op %s', (op) => {
    expect(stepOf(`{ op: ${op}, vmo: libs }`)).toMatchObject({ op: 'prefetch' });
  });

  it.each([
    [
      '{ read: libs, offset: 25%, length: { uniform: [0, 50%] } }',
      {
        target: { offset: { fraction: 0.25 }, length: { fraction: { kind: 'uniform', low: 0, high: 0.5 } } },
      },
    ],
    [
      '{ read: libs, via: vmo, offset: 0x2000, pattern: { zipf: 0.9 }, count: 1e6 }',
      { via: 'vmo', pattern: { zipf: 0.9 }, count: 1e6, target: { offset: { bytes: 8192 } } },
    ],
    ['{ read: libs, pick: 3 }', { target: { pick: { index: 3 } } }],
    ['{ read: libs, pick: true }', { target: { pick: 'uniform' } }],
    ['{ read: libs, pick: instance }', { target: { pick: 'instance' } }],
    ['{ read: libs, pick: { zipf: 1 } }', { target: { pick: { zipf: 1 } } }],
    [
      '{ read: libs, pick: { choice: [1, 2] } }',
      { target: { pick: { index: { kind: 'choice', values: [1, 2] } } } },
    ],
    ['{ op: high_priority, vmo: libs, via: vmo }', { via: 'vmar' }],
    ['{ sleep: { lognormal: [2s, 0.5] } }', { durationNs: { kind: 'lognormal', median: 2e9, sigma: 0.5 } }],
    ['{ sleep: { normal: [2s, 100ms] } }', { durationNs: { kind: 'normal', mean: 2e9, sd: 1e8 } }],
    ['{ sleep: { exponential: 2s } }', { durationNs: { kind: 'exponential', mean: 2e9 } }],
    [
      '{ measure: launch, steps: [{ repeat: 2, steps: [{ sleep: 1ms }] }] }',
      { label: 'launch', steps: [{ times: 2, steps: [{ durationNs: 1e6 }] }] },
    ],
    ['{ exit: false }', { kind: 'repeat', times: 0 }],
    [
      '{ replay: a.csv }',
      { trace: 'a.csv', hint: 'none', via: 'vmo', prefetchAs: 'prefetch', speed: 1, share: true },
    ],
  ])('reads the step %s', (step, expected) => {
    expect(stepOf(step)).toMatchObject(expected);
  });

  it.each([
    ['60%', 0.6],
    ['0.6', 0.6],
    ['2.5', 0.6],
    ['{ uniform: [2, 4] }', { kind: 'uniform', low: 0.5, high: 0.75 }],
  ])('reads a compressibility of %s', (written, saved) => {
    expect(
      scenarioOf(burstWith('count: 32', `compressibility: ${written}`)).vmos[0].content.compressibility,
    ).toEqual(saved);
  });

  it('puts boot options over presets', () => {
    const text = burstWith(
      '  bootOptions:',
      '  presets: [memory_compression, eager_reclamation]\n  bootOptions:\n    kernel.compression.reclaim_zero_forks: false',
    );
    expect(scenarioOf(text).system.bootOptions).toMatchObject({
      'kernel.compression.strategy': 'lz4',
      'kernel.compression.reclaim_zero_forks': false,
      'kernel.page-scanner.min-aging-interval-ms': 0,
    });
  });

  it('lists each input once, with its first place and its encoding', () => {
    const text = withLoaderStep('{ replay: a.csv }\n      - { replay: a.csv, encoding: latin1 }');
    expect(parse(text).inputs).toEqual([
      {
        path: 'a.csv',
        kind: 'trace',
        line: 26,
        key: 'processes.loader.steps[1].replay',
        options: { encoding: 'latin1' },
      },
    ]);
  });
});

describe('parameters', () => {
  const text = `
format: 1
duration: 1min
parameters: { ram: 512, critical: 120, nap: 1s, warm: [{ sleep: $nap }], switches: [eager_reclamation] }
system: { memory: $ram MiB, presets: $switches, bootOptions: kernel.oom.critical-mb=$critical }
processes: { app: { steps: [$warm, { measure: $$5, steps: $warm }] } }`;

  it('stand for lists, for other parameters and inside text', () => {
    const { system, processes } = scenarioOf(text);
    expect(system).toMatchObject({
      memoryBytes: 512 * MIB,
      bootOptions: { 'kernel.oom.critical-mb': 120, 'kernel.page-scanner.min-aging-interval-ms': 0 },
    });
    const steps = [{ kind: 'sleep', durationNs: 1e9 }];
    expect(processes[0].steps).toEqual([
      { kind: 'repeat', times: 1, steps },
      { kind: 'measure', label: '$5', steps },
    ]);
  });

  it('can be set from outside, which pins a sweep axis', () => {
    const { cells, axes, seeds } = parse(BURST, { seeds: [7, 3], set: { growth: '1MiB/s' } });
    expect([seeds, axes[0].values, cells.length]).toEqual([[7, 3], ['1MiB/s'], 2]);
    expect(cells[0].scenario.processes[1].steps[0]).toMatchObject({ rateBytesPerS: MIB });
  });

  it.each([
    ['memory', BURST],
    ['system.memory', BURST],
    ['memory', burstWith('memory: 1GiB', 'capture: c.json')],
  ])('include %s, which need not be declared', (name, file) => {
    const { cells } = parse(file, { set: { [name]: '800MiB' } });
    expect(cells[5].scenario.system.memoryBytes).toBe(800 * MIB);
    expect(cells[5].parameters[name]).toBe('800MiB');
  });

  it('give way to memory where one of them gives it', () => {
    expect(parse(text, { set: { memory: '1GiB' } }).cells[0].scenario.system.memoryBytes).toBe(GIB);
  });

  it('are set with the syntax of the file', () => {
    expect(parseSettings(['a=3', 'b=1,5 GiB', 'c={uniform: [1s, 2s]}', 'd=*.so', 'e=x=y', 'f=true'])).toEqual(
      { a: 3, b: '1,5 GiB', c: { uniform: ['1s', '2s'] }, d: '*.so', e: 'x=y', f: true },
    );
  });

  it('may have the names of built-in properties', () => {
    const { cells } = parse(
      '{format: 1, duration: $__proto__, system: {memory: $constructor}, parameters: {constructor: 1GiB}, sweep: {__proto__: [2s]}}',
    );
    expect(JSON.stringify(cells[0].point)).toBe('{"__proto__":"2s"}');
    expect(cells[0].scenario).toMatchObject({ durationNs: 2e9, system: { memoryBytes: GIB } });
  });
});

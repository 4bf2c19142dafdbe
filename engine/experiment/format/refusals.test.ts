import { describe, expect, it } from 'vitest';
import { describeProblem } from '../../input/input-error';
import { BURST, burstWith, parse, refusal, withLoaderStep } from './testing/examples';

const messages = (text: string) => refusal(text).map(describeProblem).join('\n');
const withVmo = (vmo: string) => burstWith('count: 32 }', `count: 32 }\n  ${vmo}`);
const range = (length: number) => Array.from({ length }, (_, index) => index + 1);

const INVALID: Record<string, string> = {
  'an empty file': '# nothing yet\n',
  'other text': 'time_us,process\n1,a\n',
  'bad indentation': burstWith('  wired', '     wired'),
  'an unclosed brace': burstWith('count: 32 }', 'count: 32'),
  'two documents': `${BURST}---\nformat: 1\n`,
  'a newer format': burstWith('format: 1', 'format: 2\nnovelty: true'),
  'a missing key': burstWith('duration: 5min\n', ''),
  'a misspelt key': burstWith('memory:', 'memroy:'),
  'a key without its space': burstWith('count: 32', 'count:32'),
  'a repeated key': burstWith('wired: 100MiB', 'memory: 2GiB'),
  'a key repeated in another case': burstWith('wired: 100MiB', 'Memory: 2GiB'),
  'several faults': burstWith('5min', '300')
    .replace('700MiB', '700 MiBs')
    .replace('kind: pager', 'kind: pagr'),
  'an ambiguous comma': burstWith('100MiB', '1,500 MiB'),
  'a decimal comma in a list': burstWith('[4MiB/s,', '[4,5MiB/s,'),
  'a negative size': burstWith('700MiB', '-1MiB'),
  'a size for a rate': burstWith('rate: $growth', 'rate: 4MiB'),
  'a fraction for a length': withLoaderStep('{ read: libs, length: 0.5 }'),
  'a reversed range': burstWith('[120s, 135s]', '[135s, 120s]'),
  'a misspelt distribution': burstWith('uniform', 'unifrom'),
  'a short distribution': burstWith('[120s, 135s]', '[120s]'),
  'a bad value in a variant': burstWith('hint: always_need', 'hint: allways_need'),
  'a bad value in a sweep': burstWith('12MiB/s', 'fast'),
  'an unknown parameter': burstWith('$growth', '$grwth'),
  'a misspelt parameter in a variant': burstWith('hint: always_need', 'hnit: always_need'),
  'a parameter that contains itself': burstWith('growth: [4MiB/s,', 'growth: [$growth,'),
  'a parameter in both a variant and the sweep': burstWith('hint: always_need', 'growth: 1MiB/s'),
  'a repeated seed': burstWith('seeds: 32', 'seeds: [1, 2, 1]'),
  'a repeated sweep value': burstWith('12MiB/s', '4MiB/s'),
  'an unknown VMO': burstWith('vmo: libs', 'vmo: lbis'),
  "another process's VMO": withLoaderStep('{ read: heap }'),
  'a bare pattern': burstWith('vmo: libs', 'vmo: *.so'),
  'a process without a capture': withLoaderStep('{ read: libs, process: sh }'),
  'an op as a step': withLoaderStep('{ prefetch: libs }'),
  'a misspelt step': withLoaderStep('{ slep: 1s }'),
  'a bare word as a step': withLoaderStep('exit'),
  'two steps in one': withLoaderStep('{ read: libs, sleep: 1s }'),
  'a lock on a mapping': withLoaderStep('{ op: lock, vmo: libs, via: vmar }'),
  'a snapshot of a file': withVmo('copy: { cloneOf: libs, cloneKind: snapshot }'),
  'a clone of a later VMO': withVmo('copy: { cloneOf: late }\n  late: { kind: pager, size: 1MiB }'),
  'a clone with a size': withVmo('copy: { cloneOf: libs, size: 1MiB }'),
  'a clone of a discardable VMO': withVmo(
    'cache: { kind: discardable, size: 1MiB }\n  copy: { cloneOf: cache }',
  ),
  'a clone of an anonymous slice': withVmo(
    'a: { kind: anonymous, size: 1MiB }\n  b: { cloneOf: a, cloneKind: slice }\n  c: { cloneOf: b }',
  ),
  'more wired than memory': burstWith('100MiB', '2GiB'),
  'a near miss of a boot option': burstWith('critical-mb', 'critical_mb'),
  'watermarks out of order': burstWith('-mb: 150', '-mb: 400'),
  'a preset without the one it needs': burstWith('wired: 100MiB', 'presets: [lru_memory_compression]'),
  'an endless loop of nothing': withLoaderStep(
    '{ repeat: forever, steps: [{ sleep: 0 }, { op: none, vmo: libs }] }',
  ),
  'long nested loops of nothing': withLoaderStep('{ repeat: 2000, steps: [{ repeat: 2000, steps: [] }] }'),
};

const aliasBomb = range(9).map(
  (level) => `  a${level}: &a${level} [${Array(9).fill(level === 1 ? 'x' : `*a${level - 1}`)}]`,
);
const parameterBomb = range(9).map(
  (level) => `  a${level}: [${Array(9).fill(level === 1 ? '{sleep: 1s}' : `$a${level - 1}`)}]`,
);
const textBomb = range(20).map(
  (level) => `  a${level}: ${(level === 1 ? 'x' : `\${a${level - 1}}`).repeat(9)}`,
);
const withParameters = (lines: string[], step: string) =>
  withLoaderStep(step).replace('parameters:', () => ['parameters:', ...lines].join('\n'));

const PAST_A_LIMIT: Record<string, string> = {
  memory: burstWith('1GiB', '257GiB'),
  duration: burstWith('5min', '31d'),
  'VMO size': burstWith('700MiB', '{ uniform: [1MiB, 2TiB] }'),
  'VMOs in all': burstWith('    start:', '    count: 1001\n    start:').replace(
    '700MiB',
    '1MiB, count: 1000',
  ),
  'processes in all': burstWith('    start:', '    count: 100000\n    start:'),
  seeds: burstWith('seeds: 32', 'seeds: 1e12'),
  trials: burstWith('seeds: 32', 'seeds: 200000'),
  'a sweep product': burstWith(
    'sweep:',
    `sweep:${range(30)
      .map((axis) => `\n  p${axis}: [${range(10)}]`)
      .join('')}`,
  ),
  cells: burstWith('sweep:', `sweep:\n  a: [${range(50)}]\n  b: [${range(50)}]`),
  'cells times steps': withLoaderStep(`[${Array(1000).fill('{sleep: 1s}')}]`).replace(
    'sweep:',
    `sweep:\n  a: [${range(1000)}]`,
  ),
  'file size': `${BURST}#${'x'.repeat(5 * 2 ** 20)}`,
  'a command line': burstWith('kernel.oom.critical-mb: 150', 'a=b '.repeat(70_000)),
  nesting: `a: ${'['.repeat(1e6)}`,
  'an alias bomb': withParameters(aliasBomb, '{ sleep: 1s }'),
  'an alias cycle': withLoaderStep('&loop { repeat: 2, steps: [*loop] }'),
  'a parameter bomb': withParameters(parameterBomb, '$a9'),
  'a text bomb': withParameters(textBomb, '{ measure: $a20, steps: [] }'),
  'input files': withLoaderStep(`[${range(1001).map((index) => `{replay: ${index}.csv}`)}]`),
};

const DOUBTFUL: Record<string, string> = {
  'no format': burstWith('format: 1\n', ''),
  'an unused parameter': burstWith('parameters:', 'parameters:\n  spare: 1'),
  'an option without effect': burstWith('kernel.oom.critical-mb: 150', 'kernel.ppb.replace-on-unloan: true'),
  'an unrelated option': burstWith('kernel.oom.critical-mb: 150', 'kernel.serial: none'),
  'half of compression': burstWith('kernel.oom.critical-mb: 150', 'kernel.compression.strategy: lz4'),
  'no headroom': burstWith('1GiB', '128MiB'),
  'a late start': burstWith('{ uniform: [120s, 135s] }', '1h'),
  'a rate without a unit': burstWith('12MiB/s', '12'),
  'an op that can only fail': withLoaderStep('{ op: decommit, vmo: libs }'),
  'an offset past the end': withLoaderStep('{ read: libs, offset: 1GiB }'),
  'a busy loop and a step after it': withLoaderStep(
    '{ repeat: forever, steps: [{ read: libs }] }\n      - { sleep: 1s }',
  ),
};

describe('an invalid experiment', () => {
  it('is refused with file, line, column, key and a suggestion', () => {
    expect(refusal(INVALID['a misspelt key'])).toEqual([
      {
        file: 'burst.yaml',
        line: 15,
        column: 3,
        key: 'system.memroy',
        message: 'unknown key "memroy"',
        suggestion: 'Did you mean "memory"?',
      },
    ]);
  });

  it('is told what is wrong', async () => {
    const section = (cases: Record<string, string>, tell: (text: string) => string) =>
      Object.entries(cases)
        .map(([name, text]) => `# ${name}\n${tell(text)}\n`)
        .join('\n');
    const warnings = (text: string) => parse(text).warnings.map(describeProblem).join('\n');
    await expect(section(INVALID, messages)).toMatchFileSnapshot('fixtures/refusals.txt');
    await expect(section(DOUBTFUL, warnings)).toMatchFileSnapshot('fixtures/warnings.txt');
  });

  it.each(Object.keys(PAST_A_LIMIT))('is refused past the limit on %s', (name) => {
    expect(messages(PAST_A_LIMIT[name])).toMatch(/the limit of|contains itself/);
  });

  it.each([
    [{ set: { grwth: 1 } }, /cannot set "grwth".*Did you mean "growth"/],
    [{ set: { growth: 'fast' } }, /expected a rate.*the value set for this run/],
    [{ seeds: 0 }, /seeds: "0" is too small/],
    [{ seeds: 1e6 }, /6,000,000 trials/],
  ])('may be so through the override %j', (overrides, expected) => {
    expect(refusal(BURST, overrides).map(describeProblem).join()).toMatch(expected);
  });

  it.each([
    '{ op: prefetch, vmo: libs }',
    '{ op: dont_need, vmo: libs }, { sleep: 1ns }',
    '{ read: libs, offset: 100% }',
    '{ read: libs, offset: 16MiB, rate: 1MiB/s }',
    '{ measure: m, steps: [{ repeat: { uniform: [0, 9] }, steps: [{ write: libs, length: 0 }] }] }',
  ])('is one that loops for ever over %s', (steps) => {
    expect(messages(withLoaderStep(`{ repeat: forever, steps: [${steps}] }`))).toMatch(
      'takes no simulated time',
    );
  });

  it('is one that loops for ever over touches that cost nothing, unless they are paced', () => {
    const free = (step: string) =>
      withLoaderStep(`{ repeat: forever, steps: [${step}] }`).replace('wired: 100MiB', 'costs: { touch: 0 }');
    expect(messages(free('{ read: libs }'))).toMatch('takes no simulated time');
    expect(parse(free('{ read: libs, rate: 1MiB/s }')).warnings).toEqual([]);
  });

  it('is refused for its number of tokens before its syntax is looked at', () => {
    expect(messages(`a: b: c\nseeds: [${'1,'.repeat(250_000)}]`)).toMatch('the limit of 500,000 keys');
  });

  it.each([
    '{ repeat: forever, steps: [{ exit: true }] }',
    '{ repeat: forever, steps: [{ sleep: { uniform: [0, 1s] } }] }',
    '{ repeat: 1000, steps: [{ op: none, vmo: libs }] }',
  ])('is not one with the loop %s', (step) => {
    expect(parse(withLoaderStep(step)).warnings).toEqual([]);
  });
});

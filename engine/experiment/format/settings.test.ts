import { describe, expect, it } from 'vitest';
import { BOOT_OPTION_NAMES } from '../../kernel/options/boot-options';
import { POLICIES } from '../../kernel/policies';
import { parseExperiment, parseSettings, SETTINGS, settingText, settingValue, type Setting } from '.';

const DELAY = 'kernel.oom.eviction-delay-ms';
const LATENCY = 'system.pager.latency';

const parse = (system, rest = '', ...settings) =>
  parseExperiment(
    `format: 1\nduration: 1s\nprocesses: { app: { steps: [{ sleep: 1s }] } }\nsystem: { memory: 1GiB, ${system} }\n${rest}`,
    'a.yaml',
    {
      set: parseSettings(settings),
    },
  );
const valuesOf = ({ cells }, name) => cells.map((cell) => settingValue(cell, name));
const warningsOf = ({ warnings }) => warnings.map(({ message }) => message);

/** A valid value that is not the default. */
function another({ name, kind, choices, default: usual, max }: Setting) {
  if (name === 'system.replaceHints') return '{"libs":"none"}';
  if (kind === 'flag') return String(usual !== 'true');
  if (kind === 'choice') return choices.find((choice) => choice !== usual);
  if (kind === 'list') return `[${choices[0]}]`;
  if (kind === 'integer') return String(Number(usual) + (Number(usual) < max ? 1 : -1));
  return { bytes: '768MiB', time: '777ms', rate: '7MiB/s', percent: '7%', number: '7', text: 'other' }[kind];
}

describe('the catalogue', () => {
  it('has every boot option and policy, and marks the policies alone as hypothetical', () => {
    expect(SETTINGS.map(({ name }) => name)).toEqual(expect.arrayContaining([...BOOT_OPTION_NAMES, LATENCY]));
    expect(SETTINGS.filter(({ hypothetical }) => hypothetical).map(({ name }) => name)).toEqual(
      Object.keys(POLICIES).map((name) => `system.policies.${name}`),
    );
  });

  it.each(SETTINGS)('sets $name and reads it back', (setting) => {
    const { name } = setting;
    expect(valuesOf(parse('', '', `${name}=${another(setting)}`), name)).toEqual([another(setting)]);
    // Giving any detail of the killer turns it on.
    if (name.startsWith('system.killer.')) return;
    const [plain] = parse('').cells;
    for (const same of [setting.default, settingValue(plain, name)].filter((text) => text !== null))
      expect(parse('', '', `${name}=${same}`).cells[0].scenario).toEqual(plain.scenario);
  });

  it.each(['12', 12, 'true', '1GiB', '0x10', ' a', '*.so', '[a', ['a'], { a: 1 }, null])(
    'writes %j to read back',
    (value) => {
      expect(parseSettings([`a=${settingText(value)}`]).a).toEqual(value);
    },
  );
});

describe('a setting by name', () => {
  it.each([
    ['a map', `bootOptions: { ${DELAY.toUpperCase()}: 9, kernel.oom.debounce-mb: 3 }`, ''],
    ['a command line', `bootOptions: ${DELAY}=9 kernel.oom.debounce-mb=3`, ''],
    ['a list', `bootOptions: [${DELAY}=9, { kernel.oom.debounce-mb: 3 }]`, ''],
    ['a parameter', `bootOptions: { ${DELAY}: $d, kernel.oom.debounce-mb: 3 }`, 'parameters: { d: 9 }'],
    [
      'a parameter for the map',
      'bootOptions: $b',
      `parameters: { b: { ${DELAY}: 9, kernel.oom.debounce-mb: 3 } }`,
    ],
    ['a parameter for the line', 'bootOptions: $b', `parameters: { b: ${DELAY}=9 kernel.oom.debounce-mb=3 }`],
  ])('wins over %s, and leaves the rest', (_, system, rest) => {
    const experiment = parse(system, rest, `system.bootOptions.${DELAY}=2s`);
    expect(experiment.cells[0].scenario.system.bootOptions).toMatchObject({
      [DELAY]: 2000,
      'kernel.oom.debounce-mb': 3,
    });
    expect(experiment.warnings).toEqual([]);
  });

  it('is an axis, or belongs to one variant alone', () => {
    const experiment = parse(
      '',
      `variants: { a: { ${LATENCY}: 3ms }, b: {} }\nsweep: { ${DELAY}: [0, 7] }`,
      `${LATENCY}=9ms`,
    );
    expect(valuesOf(experiment, LATENCY)).toEqual(['3ms', '9ms', '3ms', '9ms']);
    expect(valuesOf(experiment, DELAY)).toEqual(['0', '0', '7', '7']);
    expect(warningsOf(experiment)).toEqual([expect.stringContaining('keeps its own')]);
  });

  it('pins its axis under any spelling', () => {
    expect(parse('', `sweep: { ${DELAY}: [0, 7] }`, `System.BootOptions.${DELAY}=3`).axes).toEqual([
      { name: DELAY, values: [3] },
    ]);
  });

  it('goes over a whole map that is set too, in either order', () => {
    const { cells } = parse(
      'pager: { readAhead: 4KiB }',
      '',
      `${LATENCY}=3ms`,
      'system.pager={latency: 1s, concurrency: 2}',
    );
    expect(cells[0].scenario.system.pager).toEqual({
      ...parse('').cells[0].scenario.system.pager,
      latencyNs: 3e6,
      concurrency: 2,
    });
  });

  it('leaves a parameter of the same name alone', () => {
    const [{ scenario }] = parse('wired: $memory', 'sweep: { memory: [9MiB] }').cells;
    expect(scenario.system).toMatchObject({ memoryBytes: 2 ** 30, wiredBytes: 9 * 2 ** 20 });
  });

  it.each([
    ['', '', ['memory=2GiB', 'system.memory=3GiB'], 'the last, as system.memory, counts'],
    ['pager: { latency: $t }', 'parameters: { t: 1ms }', ['t=2ms', `${LATENCY}=3ms`], 'so t has no effect'],
    [
      'pager: { latency: $t, writeBackDelay: $t }',
      'sweep: { t: [1s, 2s] }',
      [`${LATENCY}=3ms`],
      'no longer differ in it',
    ],
    ['', `sweep: { ${DELAY}: [1000, 1s] }`, [], 'gives the same system'],
    [
      'bootOptions: kernel.compression.strategy=none',
      '',
      ['system.presets=[memory_compression]'],
      'strategy=none wins over',
    ],
  ])('says what wins: %s %s %j', (system, rest, settings, warning) => {
    expect(warningsOf(parse(system, rest, ...settings))).toContainEqual(expect.stringContaining(warning));
  });

  it.each([
    [
      'bootOptions: kernel.memory-limit-mb=512',
      'sweep: { memory: [256MiB, 2GiB] }',
      'sweep.memory[1]',
      'caps 2GiB of RAM at 512 MiB',
    ],
    ['', 'parameters: { system.memory: 2GiB }', 'parameters.system.memory', 'does not set system.memory'],
    [
      'wired: $w',
      'parameters: { w: 9MiB }\nvariants: { a: { system.wired: 0 } }',
      'parameters.w',
      'so w has no effect',
    ],
  ])('marks a value that will not run: %s %s', (system, rest, key, message) => {
    expect(parse(system, rest).warnings).toMatchObject([{ key, message: expect.stringContaining(message) }]);
  });

  it('says nothing of a sweep that it does not touch', () => {
    expect(
      parse('', 'sweep: { memory: [1GiB, 2GiB] }', 'system.policies={hint_expiry: 1s}').warnings,
    ).toEqual([]);
  });

  it.each([
    ['pager: { latency: $t }', 'sweep: { t: [1ms, 2ms] }', [`${LATENCY}=3ms`], 'sweep over t all the same'],
    [
      'presets: $p',
      'variants: { a: { p: [] }, b: { p: [memory_compression] } }',
      ['system.presets=[]'],
      'variants all the same',
    ],
    [
      '',
      'variants: { a: { memory: 2GiB } }\nsweep: { system.memory: [1GiB] }',
      [],
      'both by a variant and by the sweep',
    ],
    ['', 'sweep: { memory: [1GiB], system.memory: [2GiB] }', [], 'is set twice'],
    ['', 'sweep: { system.pager.latncy: [1ms] }', [], `Did you mean "${LATENCY}"?`],
    ['', 'variants: { a: { system.nothing.like.it: 1 } }', [], 'no setting is named'],
    ['', '', ['kernel.oom.eviction-delay=0'], `Did you mean "${DELAY}"?`],
    ['', '', ['hint_expiry=1s'], 'Did you mean "system.policies.hint_expiry"?'],
    ['', '', [`${LATENCY}=5`], 'expected a time, not "5" (this comes from the value set for this run)'],
    ['pager: 7', '', [`${LATENCY}=5ms`], 'expected a map'],
  ])('refuses %s %s %j', (system, rest, settings, message) => {
    expect(() => parse(system, rest, ...settings)).toThrow(message);
  });
});

describe('a boot option beside a preset or a variant', () => {
  const AGING = 'kernel.page-scanner.min-aging-interval-ms';
  const EAGER = 'variants: { plain: { p: [] }, eager: { p: [eager_reclamation] } }';
  const UNDONE = `${AGING}=2000 wins over the 0 of the preset eager_reclamation`;

  it.each([
    [`presets: $p, bootOptions: { ${AGING}: 2000 }`, EAGER, `${UNDONE} in the variant "eager"`],
    [`presets: $p, bootOptions: ${DELAY}=5000 ${AGING}=2000`, EAGER, `${UNDONE} in the variant "eager"`],
    [`presets: eager_reclamation, bootOptions: [${AGING}=2000]`, '', UNDONE],
    [
      `presets: $p, bootOptions: ${AGING}=0`,
      EAGER,
      'the boot options set all that the preset eager_reclamation does, so it makes no difference',
    ],
    [
      `bootOptions: [{ ${DELAY}: $d }, ${DELAY}=5000]`,
      'variants: { a: { d: 5000 }, b: { d: 9 } }',
      `${DELAY}=5000 comes later, so it wins over the 9 from variants.b.d`,
    ],
  ])('is named where it undoes one: %s', (system, rest, warning) => {
    expect(parse(system, rest).warnings).toMatchObject([
      { key: expect.stringMatching(/^system.bootOptions/), message: warning },
    ]);
  });

  it.each([
    [`presets: eager_reclamation, bootOptions: ${AGING}=0`, ''],
    ['presets: eager_reclamation', `sweep: { ${AGING}: [0, 500] }`],
    [`bootOptions: [${DELAY}=5000, { ${DELAY}: $d }]`, 'sweep: { d: [1, 2] }'],
  ])('passes without remark where it does not: %s %s', (system, rest) => {
    expect(parse(system, rest).warnings).toEqual([]);
  });
});

import { parseExperiment, parseSettings } from '@engine/experiment/format';
import { settingsInForce } from '@main/lab/experiments/settings-in-force';
import { expect, test } from 'vitest';
import { writeOverrides } from './write-overrides';

const DELAY = 'kernel.oom.eviction-delay-ms';
const LATENCY = 'system.pager.latency';

const experiment = (system, plan) =>
  `format: 1\nduration: 1s\nsystem:\n  memory: 1GiB # small\n  ${system}\n${plan}\n`;

function written(text, overrides) {
  const inForce = settingsInForce(
    parseExperiment(text, '', overrides),
    text,
    { traces: {}, captures: {} },
    overrides,
  );
  return writeOverrides(text, overrides, inForce);
}

function trialsOf(text, overrides?) {
  const { seeds, cells } = parseExperiment(text, '', overrides);
  return { seeds, cells: cells.map(({ variant, scenario }) => ({ variant, scenario })) };
}

test('a tried setting is written under its own key', () => {
  const text = experiment('wired: 1MiB', 'seeds: 2');
  expect(written(text, { set: { memory: '900MiB' }, seeds: [1, 2, 3] })).toBe(
    text.replace('1GiB', '900MiB').replace('seeds: 2', 'seeds: 3'),
  );
});

test.each([
  ['wired: $w', 'parameters: { w: 1MiB }', ['w=2MiB']],
  ['wired: $memory', 'parameters: { memory: 1MiB }', ['memory=2MiB', 'system.memory=2GiB']],
  ['wired: $w', 'sweep: { w: [1MiB, 2MiB] }', ['w=3MiB']],
  ['', 'sweep: { memory: [1GiB, 2GiB] }', ['system.memory=3GiB']],
  ['', 'variants: { a: { memory: 2GiB }, b: {} }', ['system.memory=3GiB']],
  ['', '', [`${DELAY}=0`, 'system.policies.hint_expiry=30s', 'system.presets=[memory_compression]']],
  [`bootOptions: ${DELAY}=9 kernel.oom.debounce-mb=3`, '', [`system.bootOptions.${DELAY}=2s`]],
  ['', '', [`${LATENCY}=3ms`, 'system.pager={latency: 1s, concurrency: 2}']],
  ['pager: $p', 'parameters: { p: { concurrency: 2 } }', [`${LATENCY}=3ms`]],
  ['', `variants: { a: { system.pager: { latency: 1s } }, b: { ${LATENCY}: 2s }, c: }`, [`${LATENCY}=3ms`]],
  ['killer: true', '', ['system.killer.some=9ms']],
  ['wired: &w 1MiB', 'vmos: { a: { kind: pager, size: *w } }', ['system.wired=2MiB']],
])('the text alone runs the same: %s %s %j', (system, plan, settings) => {
  const text = experiment(system, plan);
  const overrides = { seeds: [7, 9], set: parseSettings(settings) };
  expect(trialsOf(written(text, overrides))).toEqual(trialsOf(text, overrides));
});

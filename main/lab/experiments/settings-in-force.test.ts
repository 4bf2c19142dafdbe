import { parseExperiment } from '@engine/experiment/format';
import { MIB } from '@engine/sim/units';
import { expect, it } from 'vitest';
import { settingsInForce } from './settings-in-force';

const AGING = 'kernel.page-scanner.min-aging-interval-ms';
const CAPTURE = { totalBytes: 2048 * MIB, freeBytes: 1948 * MIB, vmos: [], processes: [] };

function inForce(system, plan, set = {}) {
  const text = `format: 1\nduration: 1s\nsystem: { ${system} }\n${plan}`;
  const inputs = { traces: {}, captures: { 'c.json': CAPTURE } };
  return settingsInForce(parseExperiment(text, 'a.yaml', { set }), text, inputs, { set });
}

it.each([
  ['system.memory', '', 'variants: { A: { system.memory: 1360MiB } }', 'the variant A', ['1360MiB'], true],
  ['system.memory', '', 'variants: { A: {}, B: { memory: 2GiB } }', 'the variant B', ['2GiB'], false],
  ['system.memory', '', 'sweep: { System.Memory: [512MiB, 2GiB] }', 'the sweep', ['512MiB', '2GiB'], true],
  [
    'system.memory',
    'bootOptions: kernel.memory-limit-mb=512',
    '',
    'kernel.memory-limit-mb',
    ['512MiB'],
    true,
  ],
  [
    'system.pager.latency',
    'pager: { latency: 1ms }',
    'variants: { A: { system.pager: {} }, B: { system.pager.latency: 3ms } }',
    'every variant',
    ['200us', '3ms'],
    true,
  ],
  [AGING, '', `sweep: { system.bootOptions.${AGING}: [1s] }`, 'the sweep', ['1000'], true],
  ['system.killer', 'killer: false', 'sweep: { system.killer.some: [9ms] }', 'the sweep', ['true'], true],
])('says what overrides %s with %s %s', (name, system, plan, by, values, isAlwaysOverridden) => {
  expect(inForce(`memory: 1GiB, ${system}`, plan).settings[name]).toMatchObject({
    overrides: [{ by, values }],
    isAlwaysOverridden,
  });
});

it('says what fills in for an absent key', () => {
  const { settings } = inForce(
    'capture: c.json, presets: $p',
    'variants: { A: { p: [] }, B: { p: [eager_reclamation] } }',
  );
  expect(settings['system.memory'].fallbacks).toEqual([{ by: 'the capture', values: ['2GiB'] }]);
  expect(settings['system.wired'].values).toEqual(['100MiB']);
  expect(settings[AGING]).toMatchObject({
    values: ['2000', '0'],
    ownValues: ['2000'],
    fallbacks: [{ by: 'the preset eager_reclamation in the variant B', values: ['0'] }],
  });
});

it('takes neither a parameter that is named as a setting, nor the run, for an override', () => {
  const { settings, paths } = inForce('memory: $memory', 'sweep: { memory: [1GiB, 2GiB] }', { [AGING]: 5 });
  expect(settings['system.memory']).toMatchObject({ ownValues: ['1GiB', '2GiB'], overrides: [] });
  expect(settings[AGING]).toMatchObject({ values: ['5'], overrides: [] });
  expect(paths).toEqual({ [AGING]: ['system', 'bootOptions', AGING] });
});

import { readFileSync } from 'node:fs';
import { parseExperiment } from '@engine/experiment/format';
import { DEFAULT_BOOT_OPTIONS } from '@main/lab/contract';
import { settingsInForce } from '@main/lab/experiments/settings-in-force';
import { expect, test } from 'vitest';
import { judgePasted } from './pasted-options';

const AGING = 'kernel.page-scanner.min-aging-interval-ms';
const CONTINUOUS = 'kernel.oom.evict-continuous';
const STRATEGIES = readFileSync('experiments/reclamation-strategies.yaml', 'utf8');

function paste(changes, text = STRATEGIES) {
  const { settings } = settingsInForce(parseExperiment(text, ''), text, { traces: {}, captures: {} });
  return judgePasted({ ...DEFAULT_BOOT_OPTIONS, ...changes }, (name) => settings[name]);
}
const applied = (options) =>
  options.filter(({ isApplied }) => isApplied).map(({ name, value }) => `${name}=${value}`);

test("a device's defaults are left out, so that the variants still differ", () => {
  const options = paste({ 'kernel.oom.critical-mb': 100 });
  expect(applied(options)).toEqual(['kernel.oom.critical-mb=100']);
  expect(options.filter(({ clash }) => clash).map(({ name }) => name)).toEqual([CONTINUOUS, AGING]);
});

test('a default does replace another value that the experiment fixes', () => {
  expect(applied(paste({}, STRATEGIES.replace('$continuous', 'true')))).toEqual([`${CONTINUOUS}=false`]);
});

test.each([
  [AGING, 500, 'Overrides the preset eager_reclamation in the variant Eager, which sets 0.'],
  [
    AGING,
    0,
    'Every trial gets this, which so far came only from the preset eager_reclamation in the variant Eager.',
  ],
  [CONTINUOUS, true, 'Replaces the values that the experiment compares: false, true.'],
])('%s=%s is a clash', (name, value, clash) => {
  expect(paste({ [name]: value })).toContainEqual({ name, value: String(value), isApplied: true, clash });
});

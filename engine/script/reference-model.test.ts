import { describe, expect, it } from 'vitest';
import { parseScript } from './parse';
import { casesIn } from './testing/cases';
import { modelStep, newWorld } from './testing/model';

describe('the reference model', () => {
  it.each(casesIn('conformance'))('passes %s', (file, text) => {
    const { steps, bootOptions } = parseScript(text, file);
    const world = newWorld(bootOptions);
    expect(steps.map(({ call }) => modelStep(world, call))).toMatchObject(
      steps.map((step) => ({ status: 'ZX_OK', ...step.expect })),
    );
  });
});

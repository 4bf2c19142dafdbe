import { expect, it } from 'vitest';
import { survivesMutation } from '../../input/testing/bad-input';
import { BURST, EVERYTHING, parse } from './testing/examples';

it.each([
  ['the burst example', BURST],
  ['an example of everything', EVERYTHING],
])('gives plain data or a clear error for mutations of %s', (_, text) => {
  survivesMutation(text, (each) => {
    const { cells } = parse(each);
    // JSON would turn NaN and Infinity into null.
    for (const { scenario } of cells) expect(JSON.parse(JSON.stringify(scenario))).toEqual(scenario);
  });
});

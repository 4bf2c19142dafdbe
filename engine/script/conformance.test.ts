import { expect, it } from 'vitest';
import { runScript } from './index';
import { CASES } from './testing/cases';

it.each(CASES)('%s', (file, text) => {
  const { result, account } = runScript(text, file);
  expect(result.passed, account).toBe(true);
});

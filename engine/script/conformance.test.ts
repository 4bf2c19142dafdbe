import { expect, it } from 'vitest';
import { runScript } from './index';
import { casesIn } from './testing/cases';

it.each(casesIn('conformance'))('%s', (file, text) => {
  const { result, account } = runScript(text, file);
  expect(result.passed, account).toBe(true);
});

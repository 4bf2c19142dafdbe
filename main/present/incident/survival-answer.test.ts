import { expect, test } from 'vitest';
import type { Agreement } from '@main/lab/contract';
import { survivalAnswer } from './survival-answer';

function answer(prefetchOoms: number, closest: Partial<Agreement> = {}, further?: Agreement['further']) {
  const row = { point: { hinted: '50%' }, trials: 4, oomTrials: 4, fit: 'fits' };
  const rows = [
    { ...row, variant: 'ALWAYS_NEED', ...closest },
    { ...row, variant: 'PREFETCH', point: { hinted: '0%' }, oomTrials: 2 },
    { ...row, variant: 'PREFETCH', oomTrials: prefetchOoms, further },
  ] as Agreement[];
  return survivalAnswer(rows, rows[0], 'PREFETCH');
}

test('the answer is of the point on show', () => {
  expect(answer(0)).toBe('Yes: at hinted = 50% it survives the replay in all 4 seeds.');
  expect(answer(1)).toBe('Sometimes: at hinted = 50% it survives 3 of 4 seeds.');
  expect(answer(4)).toMatch(/^No/);
});

test('survival is not credited where nothing fits, or where the rival survives too', () => {
  expect(answer(0, { fit: 'does not fit' })).toMatch(/^Unknown/);
  expect(answer(0, { oomTrials: 0 })).toMatch(/but so does ALWAYS_NEED/);
});

test('an answer that turns on further growth says how much', () => {
  const further = { assumedBytes: 133 * 2 ** 20, isMade: true };
  const found = { ...further, limitBytes: 309 * 2 ** 20 };
  expect(answer(0, {}, found)).toMatch(
    /^Yes, if demand grows by no more than 309 MiB after the last reading/,
  );
  expect(answer(4, {}, found)).toMatch(/^Only if demand grows by no more than 309 MiB/);
  expect(answer(0, {}, further)).toMatch(/^Yes, if demand grows by the assumed 133 MiB/);
  expect(answer(0, {}, { ...further, isMade: false })).toMatch(/before all of its demand is made/);
});

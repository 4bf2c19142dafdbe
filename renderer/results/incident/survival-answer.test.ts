import { expect, test } from 'vitest';
import type { Agreement } from '@main/lab/contract';
import { survivalAnswer } from './survival-answer';

function answer(prefetchOoms: number, closest: Partial<Agreement> = {}) {
  const row = { point: { hinted: '50%' }, trials: 4, oomTrials: 4, fit: 'fits' };
  const rows = [
    { ...row, variant: 'ALWAYS_NEED', ...closest },
    { ...row, variant: 'PREFETCH', point: { hinted: '0%' }, oomTrials: 2 },
    { ...row, variant: 'PREFETCH', oomTrials: prefetchOoms },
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

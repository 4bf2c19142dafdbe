import type { TestContext } from 'vitest';

/** Skips the test on Windows, and reports what Windows lacks. */
export const skipOnWindows = ({ skip }: Pick<TestContext, 'skip'>, lacking: string): void =>
  skip(process.platform === 'win32', `Windows has no ${lacking}.`);

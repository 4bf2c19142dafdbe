import { runScript } from '@engine/script';
import type { Command } from '../session';
import { warn, withWarnings } from '../terminal';

export const script: Command<{ encoding?: string }> = async ({ lab, answer }, [file], { encoding }) => {
  const text = await withWarnings((warnings) => lab.readText(file, { encoding, warnings }));
  const { result, account, warnings } = runScript(text, file);
  warn(warnings);
  answer(result, () => [account.trimEnd()]);
  if (!result.passed) process.exitCode = 1;
};

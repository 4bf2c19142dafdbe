import { runScript } from '@engine/script';
import type { Command } from '../session';
import { warn } from '../terminal';

export const script: Command<{ encoding?: string }> = async ({ lab, answer }, [file], { encoding }) => {
  const { result, account, warnings } = runScript(await lab.readText(file, encoding), file);
  warn(warnings);
  answer(result, () => [account.trimEnd()]);
  if (!result.passed) process.exitCode = 1;
};

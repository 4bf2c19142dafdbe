/** The `vmolab` command: exit status 0 on success, 2 for bad input, 1 for any other failure. */
import { CommanderError } from 'commander';
import { exitWithParent } from '../desktop/parent';
import { toErrorData } from '../lab/contract/errors';
import { createProgram } from './program';
import { inform } from './terminal';

function report(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has already printed the message, or the help that was asked for.
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  const { kind, message } = toErrorData(error);
  inform(`error: ${message}`);
  if (process.env.VMOLAB_DEBUG) console.error(error);
  process.exitCode = kind === 'input' || kind === 'not-found' ? 2 : 1;
}

exitWithParent();
process.on('uncaughtException', (error) => {
  report(error);
  process.exit();
});
// A reader such as `head` may leave early. A run goes on without it, and without a terminal that has closed.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') report(error);
});
process.stderr.on('error', () => undefined);

// The process is left to end by itself, so that a slow pipe gets all of the output.
// Commander would take a packaged app's arguments for Electron's, which name no script.
createProgram().parseAsync(process.argv, { from: 'node' }).catch(report);

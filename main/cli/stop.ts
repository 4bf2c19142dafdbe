import { isatty } from 'node:tty';

/** One Ctrl-C arrives several times: from the terminal, from npm and from the launcher. */
const SAME_PRESS_MS = 1000;

/** Resolves at Ctrl-C or a polite kill, which then no longer end the process. A second Ctrl-C does. */
export function whenStopped(): Promise<void> {
  let firstMs: number | undefined;
  // With no terminal to lose, as under `nohup`, a hang-up is no reason to stop. Node forgets what `nohup` asked.
  const onTerminal = [0, 1, 2].some(isatty);
  return new Promise((resolve) => {
    // SIGBREAK is Ctrl-Break on Windows.
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK']) {
      process.on(signal, () => {
        if (signal === 'SIGHUP' && !onTerminal) return;
        firstMs ??= Date.now();
        if (Date.now() - firstMs > SAME_PRESS_MS) process.exit(1);
        resolve();
      });
    }
  });
}

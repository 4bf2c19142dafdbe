/** Nothing can pass on a SIGKILL. A process started with an IPC channel sees it close, and dies the same way. */
export function exitWithParent(): void {
  if (!process.send) return;
  const die = (): void => void process.kill(process.pid, 'SIGKILL');
  if (!process.connected) die();
  process.on('disconnect', die);
  process.channel?.unref();
}

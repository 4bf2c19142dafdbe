import { onScopeDispose } from 'vue';
import type { MenuCommand } from '@main/lab/contract/bridge';

type Handler = () => unknown;

const registered: { command: MenuCommand; handler: Handler }[] = [];

/** Handles a menu command and its shortcut while the calling component lives. The latest caller wins. */
export function onCommand(command: MenuCommand, handler: Handler): void {
  const entry = { command, handler };
  registered.push(entry);
  onScopeDispose(() => registered.splice(registered.indexOf(entry), 1));
}

export function runCommand(command: MenuCommand): void {
  registered.findLast((entry) => entry.command === command)?.handler();
}

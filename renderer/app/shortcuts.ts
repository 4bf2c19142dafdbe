import { useEventListener } from '@vueuse/core';
import { onScopeDispose } from 'vue';
import { MENU_COMMANDS, type MenuCommand } from '@main/lab/contract/bridge';
import { openDialogs } from '../common/open-dialogs';
import { desktop } from '../lab/client';
import { runCommand } from './commands';

const IS_MAC = navigator.userAgent.includes('Mac');

/** A browser keeps these commands' usual keys to itself. */
const BROWSER_SHORTCUTS: Partial<Record<MenuCommand, string>> = { new: 'Alt+N' };

export const SHORTCUTS = (Object.keys(MENU_COMMANDS) as MenuCommand[]).map((command) => {
  const { label, shortcut } = MENU_COMMANDS[command];
  const keys = ((desktop ? undefined : BROWSER_SHORTCUTS[command]) ?? shortcut).replace(
    'CmdOrCtrl',
    IS_MAC ? 'Cmd' : 'Ctrl',
  );
  return { command, label: label.replace('…', ''), keys };
});

function keysOf({ metaKey, ctrlKey, altKey, shiftKey, key, code }: KeyboardEvent): string {
  // Where a layout or a modifier gives no Latin letter or digit, the key's position counts.
  const name = /^\w+$/.test(key) ? key : code.replace(/^(Key|Digit)/, '');
  return [metaKey && 'cmd', ctrlKey && 'ctrl', altKey && 'alt', shiftKey && 'shift', name.toLowerCase()]
    .filter(Boolean)
    .join('+');
}

/** Runs commands from the keyboard and from the native menu. An open dialog has to be answered first. */
export function useShortcuts(): void {
  const run = (command: MenuCommand): void => {
    if (command === 'theme' || openDialogs.value === 0) runCommand(command);
  };

  // Caught on the way down, because the code editor has uses of its own for some of these keys.
  const onKeyDown = (event: KeyboardEvent): void => {
    const shortcut = event.key && SHORTCUTS.find(({ keys }) => keys.toLowerCase() === keysOf(event));
    if (!shortcut) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) run(shortcut.command);
  };
  useEventListener(window, 'keydown', onKeyDown, { capture: true });
  if (desktop) onScopeDispose(desktop.onMenuCommand(run));
}

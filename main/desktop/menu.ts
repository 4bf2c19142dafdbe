import { app, Menu, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron';
import { ENGINE_VERSION } from '@engine/version';
import { MENU_COMMANDS, type MenuCommand } from '../lab/contract/bridge';
import { notify } from './gateway';

const LINE: Item = { type: 'separator' };
const IS_MAC = process.platform === 'darwin';

export function installMenus(window: BrowserWindow, iconPath: string): void {
  const commands = (...names: MenuCommand[]): Item[] =>
    names.map((id) => ({
      id,
      label: MENU_COMMANDS[id].label,
      accelerator: MENU_COMMANDS[id].shortcut,
      click: () => notify(window.webContents, 'menuCommand', id),
    }));
  const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));

  app.setAboutPanelOptions({
    applicationName: app.name,
    applicationVersion: `${app.getVersion()} (engine ${ENGINE_VERSION})`,
    iconPath,
  });
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(IS_MAC ? roles('appMenu') : []),
      {
        label: '&File',
        submenu: [
          ...commands('new', 'open', 'save', 'save-as', 'duplicate'),
          LINE,
          ...commands('import', 'export'),
          LINE,
          ...roles(IS_MAC ? 'close' : 'quit'),
        ],
      },
      { role: 'editMenu' },
      { label: '&Run', submenu: commands('run', 'find') },
      {
        label: '&View',
        submenu: [
          ...commands('go-experiments', 'go-runs', 'go-queue'),
          LINE,
          ...commands('theme'),
          ...roles('zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'),
        ],
      },
      { role: 'windowMenu' },
      {
        label: '&Help',
        role: 'help',
        submenu: [...commands('help', 'shortcuts'), ...roles('toggleDevTools', 'about')],
      },
    ]),
  );

  window.webContents.on('context-menu', (_, { isEditable, selectionText }) => {
    if (isEditable) Menu.buildFromTemplate(roles('cut', 'copy', 'paste', 'selectAll')).popup({ window });
    else if (selectionText) Menu.buildFromTemplate(roles('copy')).popup({ window });
  });
}

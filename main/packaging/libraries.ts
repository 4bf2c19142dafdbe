/** Asks npm about the installed libraries. */
import { PROJECT_FOLDER, runTool } from './project.ts';

export interface Library {
  name: string;
  version: string;
  license?: string;
  /** From the project's folder. */
  location: string;
}

export function queryLibraries(selector: string): Library[] {
  const npm = process.env.npm_execpath;
  if (!npm) throw new Error('Start this with "npm run package".');
  return JSON.parse(runTool(process.execPath, [npm, 'query', selector], { cwd: PROJECT_FOLDER }));
}

/** Electron is the app's Node, so neither package is wanted. Electron has no build for musl. */
export function runtimeLibraries(): Library[] {
  const direct = ':root > .prod:not(#electron, #node)';
  return queryLibraries(`${direct}, ${direct} *`).filter(({ name }) => !name.endsWith('-musl'));
}

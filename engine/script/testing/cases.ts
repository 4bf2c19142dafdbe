import { readdirSync, readFileSync } from 'node:fs';

/** The scripts in a folder beside the engine's script runner, as [file name, text]. */
export function casesIn(folder: string): [string, string][] {
  const url = new URL(`../${folder}/`, import.meta.url);
  return readdirSync(url)
    .filter((name) => name.endsWith('.json'))
    .map((name) => [name, readFileSync(new URL(name, url), 'utf8')]);
}

import { readdirSync, readFileSync } from 'node:fs';

const folder = new URL('../conformance/', import.meta.url);

/** Every conformance case, as [file name, text]. */
export const CASES = readdirSync(folder)
  .filter((name) => name.endsWith('.json'))
  .map((name) => [name, readFileSync(new URL(name, folder), 'utf8')]);

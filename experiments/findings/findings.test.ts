/** Checks the headline figures. `npm run findings` checks them all, and `npm run findings -- -u` remakes them. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { expect, it } from 'vitest';
import { ENGINE_VERSION } from '@engine/version';
import { withCurrentFigures } from './figures';

const filepath = join(import.meta.dirname, '../../docs/findings.md');
const page = readFileSync(filepath, 'utf8');
const wantsAll = import.meta.env.MODE === 'findings';

it('finds the commands of every table, and names the engine', () => {
  const figures = [];
  withCurrentFigures(page, (figure) => void figures.push(figure));
  expect(figures).toHaveLength(page.match(/^\| -/gm).length);
  expect(figures.some(({ isHeadline }) => isHeadline)).toBe(true);
  expect(page).toContain(`engine ${ENGINE_VERSION}`);
});

it('docs/findings.md shows what its commands give', { timeout: 30 * 60_000 }, async () => {
  const current = withCurrentFigures(page, ({ isHeadline }) => isHeadline || wantsAll);
  await expect(await format(current, { ...(await resolveConfig(filepath)), filepath })).toMatchFileSnapshot(
    filepath,
  );
});

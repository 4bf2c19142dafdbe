/** After changing a declaration, renew the files with `npx vitest run engine/experiment/format/reference -u`. */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { expect, it } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { z } from 'zod';
import { experimentJsonSchema } from './json-schema';
import { STEPS } from './steps';
import { BURST, burstWith, EVERYTHING, parse, withLoaderStep } from './testing/examples';
import { withCurrentTables } from './testing/reference';

const docsFile = (name: string) => fileURLToPath(new URL(`../../../docs/${name}`, import.meta.url));
const page = readFileSync(docsFile('experiments.md'), 'utf8');

it.each([
  ['experiments.md', withCurrentTables(page)],
  ['experiment.schema.json', JSON.stringify(experimentJsonSchema())],
])('docs/%s is current', async (name, content) => {
  const filepath = docsFile(name);
  await expect(await format(content, { ...(await resolveConfig(filepath)), filepath })).toMatchFileSnapshot(
    filepath,
  );
});

it('accepts the examples in the docs', () => {
  const examples = [...page.matchAll(/```yaml\n(format: [^]*?)```/g)].map(([, text]) => text);
  expect(examples.map((text) => parse(text).warnings)).toEqual([[], [], []]);
  for (const { example } of Object.values(STEPS)) parse(withLoaderStep(example.replace('heap', 'libs')));
});

it('has a JSON Schema that tells good files from bad', () => {
  const schema = z.fromJSONSchema(experimentJsonSchema());
  const isValid = (text: string) => schema.safeParse(parseYaml(text)).success;
  expect([BURST, EVERYTHING].map(isValid)).toEqual([true, true]);
  const bad = [
    burstWith('memory', 'memroy'),
    burstWith('$hint', 'fetch'),
    burstWith('700MiB', 'big'),
    burstWith(', vmo: libs', ''),
  ];
  expect(bad.map(isValid)).toEqual([false, false, false, false]);
});

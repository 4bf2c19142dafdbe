/**
 * A hash of the code that decides a trial. It runs at build time, so that a package carries the fingerprint of the
 * source that it was built from. Comments, types, layout and wording for people do not count.
 */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { parseSync } from 'vite';

/** With all that they import, these lead from an experiment's text and its inputs to a trial's result. */
const ENTRIES = [
  'engine/experiment/format/parse.ts',
  'engine/experiment/run-trial.ts',
  'main/import/load-input.ts',
  'main/lab/workers/shared-inputs.ts',
];

/** Those import these only to name, describe or explain things. */
const DESCRIBING =
  /^engine\/(analysis\/|experiment\/metrics\.ts|input\/suggest\.ts)|^main\/import\/account\.ts/;

/** As in `engine/version.ts`, which a config file that Node loads natively cannot import. */
const FINGERPRINT_DIGITS = 12;

interface Syntax {
  type: string;
  [key: string]: unknown;
}

const LAYOUT_KEYS = new Set(['start', 'end', 'range', 'raw']);
/** The branches and items of a piece of wording are wording too. */
const PART_KEYS = new Set(['consequent', 'alternate', 'elements']);
const TYPE_SYNTAX = /^TS(Type(Annotation|Alias|Parameter)|Interface)/;
/** A name under which only text for people is kept. */
const WORDING_NAME = /^(label|meaning|message|suggestion|phrase|placeholder|guessOf|noEffect)$/;
/** A function whose text arguments are a message, or the changes that robustness checks try. */
const WORDING_CALL = /^(fail|failKey|warn|error|\w*Error|tried)$/;
const SENTENCE = / .*[.?]$/s;

const isSyntax = (value: unknown): value is Syntax =>
  typeof value === 'object' && value !== null && 'type' in value;

const isOnlyTypes = ({ type, importKind, exportKind }: Syntax): boolean =>
  TYPE_SYNTAX.test(type) || importKind === 'type' || exportKind === 'type';

const nameOf = (node: unknown): string =>
  isSyntax(node) ? String(node.name ?? (node.property ? nameOf(node.property) : '')) : '';

/** The fixed text of a string or a template; undefined for anything else. */
function textOf(node: Syntax): string | undefined {
  if (node.type === 'Literal' && typeof node.value === 'string') return node.value;
  if (node.type !== 'TemplateLiteral') return undefined;
  return (node.quasis as { value: { raw: string } }[]).map(({ value }) => value.raw).join('…');
}

const holdsWording = (parent: Syntax, key: string): boolean =>
  (key === 'arguments' && WORDING_CALL.test(nameOf(parent.callee))) ||
  (key === 'value' && WORDING_NAME.test(nameOf(parent.key))) ||
  (key === 'init' && WORDING_NAME.test(nameOf(parent.id)));

/** The syntax tree, less what cannot change a result. */
function essenceOf(value: unknown, isWording = false): unknown {
  if (Array.isArray(value))
    return value
      .filter((item) => !(isSyntax(item) && isOnlyTypes(item)))
      .map((item) => essenceOf(item, isWording));
  if (!isSyntax(value)) return typeof value === 'bigint' ? String(value) : value;
  const text = textOf(value);
  if (text !== undefined && (isWording || SENTENCE.test(text))) return 'wording';
  return Object.keys(value)
    .filter((key) => !LAYOUT_KEYS.has(key) && value[key] !== null)
    .filter((key) => !(isSyntax(value[key]) && isOnlyTypes(value[key])))
    .sort()
    .map((key) => [key, essenceOf(value[key], isWording ? PART_KEYS.has(key) : holdsWording(value, key))]);
}

/** The project's own file that an import names; undefined for a library. */
function resolveImport(root: string, importer: string, specifier: string): string | undefined {
  const isRelative = specifier.startsWith('.');
  if (!isRelative && !/^@(engine|main)\//.test(specifier)) return undefined;
  const stem = isRelative ? posix.join(posix.dirname(importer), specifier) : specifier.slice(1);
  return existsSync(join(root, `${stem}.ts`)) ? `${stem}.ts` : posix.join(stem, 'index.ts');
}

/** The same wherever the checkout is, and whatever its line endings. */
export function fingerprintOf(root: string): string {
  const essences = new Map<string, string>();
  const paths = new Set(ENTRIES);
  for (const path of paths) {
    const text = readFileSync(join(root, path), 'utf8').replace(/\r\n?/g, '\n');
    const statements = parseSync(path, text, { preserveParens: false }).program.body as unknown as Syntax[];
    essences.set(path, JSON.stringify(essenceOf(statements)));
    for (const { source } of statements.filter((statement) => !isOnlyTypes(statement))) {
      const imported = isSyntax(source) && resolveImport(root, path, String(source.value));
      if (imported && !DESCRIBING.test(imported)) paths.add(imported);
    }
  }
  const hash = createHash('sha256');
  for (const path of [...paths].sort()) hash.update(`${path}\0${essences.get(path)}\0`);
  return hash.digest('hex').slice(0, FINGERPRINT_DIGITS);
}

/** For Vite's `define`. */
export const fingerprintDefinition = (root: string): Record<string, string> => ({
  BUILT_ENGINE_FINGERPRINT: JSON.stringify(fingerprintOf(root)),
});

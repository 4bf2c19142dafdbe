// A lint rule against import circles. The usual plug-in rules overlook imports of types, which tangle code as much.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const fileOf = (from, specifier) =>
  specifier.startsWith('.')
    ? ['.ts', '/index.ts'].map((ending) => resolve(dirname(from), specifier + ending)).find(existsSync)
    : undefined;

const knownImports = new Map();

function importsOf(file) {
  if (!knownImports.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    knownImports.set(
      file,
      importedFiles.flatMap(({ fileName }) => fileOf(file, fileName) ?? []),
    );
  }
  return knownImports.get(file);
}

/** The files on a way from one to the other, if there is one. */
function wayBetween(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = wayBetween(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export const noCircles = {
  create: ({ filename, report }) => ({
    'ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration[source]'(node) {
      const imported = fileOf(filename, node.source.value);
      const way = imported && wayBetween(imported, filename);
      const names = way?.map((file) => relative(dirname(filename), file));
      if (names) report({ node, message: `This import leads back here: ${names.join(' → ')}.` });
    },
  }),
};

import fc from 'fast-check';
import { InputError, type Problem } from '../input-error';

export function problemsOf(action: () => unknown): Problem[] {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
  throw new Error('The input was accepted.');
}

const SPLICES = [
  '',
  ' ',
  '\n',
  ',',
  ':',
  '-',
  '"',
  "'",
  '[',
  ']',
  '{',
  '}',
  '&a ',
  '*a',
  '!!binary ',
  '? ',
  '|',
  '#',
  '$',
  '=',
  '\0',
  '\t',
  '\uD800',
];
const WORDS = [
  '0',
  '-1',
  '0.5',
  '1e999',
  '1e18',
  '.nan',
  'null',
  'true',
  '[]',
  '{}',
  '[[1]]',
  '{"a":1}',
  '""',
  '__proto__',
  'constructor',
  'forever',
  '$hint',
];

/** The text with a few spans cut or spliced, and words replaced by odd values or by its other words. */
function mutated(text: string): fc.Arbitrary<string> {
  const word = /[\w$./%-]+/g;
  const splice = fc.tuple(fc.nat(text.length), fc.nat(8), fc.constantFrom(...SPLICES)).map(
    ([at, length, piece]) =>
      (each: string) =>
        each.slice(0, at) + piece + each.slice(at + length),
  );
  const words = text.match(word) ?? [];
  const replace = fc
    .tuple(fc.nat(words.length), fc.oneof(fc.constantFrom(...WORDS), fc.constantFrom(...words)))
    .map(([index, piece]) => (each: string) => {
      let seen = 0;
      return each.replace(word, (old) => (seen++ === index ? piece : old));
    });
  return fc
    .array(fc.oneof(splice, replace, replace), { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((each, edit) => edit(each), text));
}

/** Fails on any outcome but a result or an InputError, and unless both occur. */
export function survivesMutation(text: string, read: (text: string) => unknown, numRuns = 500): void {
  const outcomes = new Set<string>();
  const property = fc.property(mutated(text), (each) => {
    try {
      read(each);
      outcomes.add('accepted');
    } catch (error) {
      if (!(error instanceof InputError) || error.problems.length === 0) throw error;
      outcomes.add('refused');
    }
  });
  fc.assert(property, { seed: 245, numRuns });
  if (outcomes.size < 2) throw new Error(`Every mutation was ${[...outcomes]}.`);
}

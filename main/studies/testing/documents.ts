import { expect } from 'vitest';
import { drawBlocks } from '@main/cli/draw-blocks';
import { allBlocks, countWords, MOST_ANSWER_WORDS, NO_PREMISES, textOf, unfolded } from '@main/present';
import { studyBlocks } from '../blocks';

const MOST_LINES = 26;
const MOST_WORDS = 60;

/** The document of a planner's result, which must have a first level that reads at a glance. */
export function documentOf(kind: string, measured: object, context = {}) {
  const blocks = studyBlocks({ kind, result: { premises: NO_PREMISES, ...measured } }, context);
  const named = (name: string) => allBlocks(blocks).find((block) => block.name === name);
  const sentences = unfolded(blocks).flatMap(
    (block) => block.text ?? block.texts ?? block.table?.notes ?? [],
  );
  const lines = drawBlocks(blocks, false).join('\n\n').split('\n');
  const everything = drawBlocks(blocks, true).join('\n');
  const answer = named('answer').text;
  expect(countWords(answer)).toBeLessThanOrEqual(MOST_ANSWER_WORDS);
  expect(countWords(sentences.join(' '))).toBeLessThanOrEqual(MOST_WORDS);
  expect(lines.length).toBeLessThanOrEqual(MOST_LINES);
  expect(lines.filter(({ length }) => length > 100)).toEqual([]);
  expect(everything).not.toMatch(/NaN|undefined|null/);
  return {
    answer,
    everything,
    named,
    doubts: named('doubts')?.texts.join(' ') ?? '',
    rowsOf: (name: string): string[][] => named(name).table.rows.map((row) => row.map(textOf)),
  };
}

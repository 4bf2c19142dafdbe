/** A document's sentences, as the `verdicts` key of the JSON gives them to programs. */
import type { Verdict } from '@engine/analysis/types';
import { allBlocks, type Block, type NoteBlock } from './document';

const MARKS_BY_NAME: Record<string, Omit<Verdict, 'text'>> = {
  hypothetical: { kind: 'caveat', hypothetical: true },
  'main-assumptions': { kind: 'caveat', assumption: 'main' },
  'other-assumptions': { kind: 'caveat', assumption: 'other' },
  'oom-findings': { kind: 'oom' },
  'fit-findings': { kind: 'oom' },
};

const marksOf = ({ name, style }: NoteBlock): Omit<Verdict, 'text'> =>
  MARKS_BY_NAME[name] ?? { kind: style === 'plain' ? 'metric' : 'caveat' };

/** The headline first, and the caveats last. */
export function verdictsOf(blocks: Block[]): Verdict[] {
  const verdicts = allBlocks(blocks).flatMap((block): Verdict[] => {
    if (block.kind === 'answer') return [{ kind: 'headline', text: block.text }];
    if (block.kind !== 'note' || block.style === 'code') return [];
    return block.texts.map((text) => ({ ...marksOf(block), text }));
  });
  const rank = ({ kind }: Verdict): number => (kind === 'headline' ? 0 : kind === 'caveat' ? 2 : 1);
  return verdicts.sort((a, b) => rank(a) - rank(b));
}

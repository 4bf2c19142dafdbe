/** The one sentence that a run or a comparison comes to. */
import type { Rivalry } from '@engine/analysis/standing';
import type { Analysis } from '@engine/analysis/types';
import { answer, type Block } from '../document';
import { answerAmong } from '../premises';
import { loneSentences } from './lone-answer';
import { rivalrySentences } from './rivalry-answer';
import { tieSentences } from './tie-answer';

export const hasNews = ({ points }: Rivalry): boolean => points.some(({ standing }) => standing !== 'ties');

function sentencesOf(analysis: Analysis, [leading, ...others]: Rivalry[]): string[] {
  if (!leading) return loneSentences(analysis);
  return hasNews(leading) ? rivalrySentences(analysis, leading, others) : tieSentences(analysis);
}

export const variantsAnswer = (
  analysis: Analysis,
  rivalries: Rivalry[],
  premises = analysis.premises,
): Block[] =>
  analysis.cells.length > 0
    ? answerAmong(sentencesOf(analysis, rivalries), premises, analysis.variants)
    : answer('No trial has finished yet.');

/** A sentence for each variant that differs from its baseline. */
export const rivalryFindings = (analysis: Analysis, rivalries: Rivalry[]): string[] =>
  rivalries.filter(hasNews).map((rivalry) => rivalrySentences(analysis, rivalry)[0]);

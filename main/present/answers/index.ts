/** The one sentence that a run or a comparison comes to. */
import { isOom, mostTelling, type Rivalry, runsOutOften } from '@engine/analysis/standing';
import type { Analysis } from '@engine/analysis/types';
import { answer, type Block, note } from '../document';
import { answerAmong } from '../premises';
import { loneSentences } from './lone-answer';
import { rivalrySentences } from './rivalry-answer';
import { fates, tieSentences } from './tie-answer';

export const hasNews = ({ points }: Rivalry): boolean => points.some(({ standing }) => standing !== 'ties');

function sentencesOf(analysis: Analysis, [leading, ...others]: Rivalry[]): string[] {
  if (!leading) return loneSentences(analysis);
  return hasNews(leading) ? rivalrySentences(analysis, leading, others) : tieSentences(analysis);
}

export function variantsAnswer(analysis: Analysis, rivalries: Rivalry[]): Block[] {
  const { cells, premises, variants } = analysis;
  if (cells.length === 0) return answer('No trial has finished yet.');
  const sentences = sentencesOf(analysis, rivalries);
  const by = rivalries.length > 0 ? mostTelling(rivalries[0].points).by : null;
  if (!by || isOom(by) || !cells.some(runsOutOften)) return answerAmong(sentences, premises, variants);
  // A lesser figure must not hide that trials run out of memory.
  const opening = 'runs' in analysis ? 'The runs do not clearly differ in OOM' : 'No clear winner on OOM';
  const shared = fates(analysis).map((fate) => `${opening}: ${fate}.`);
  return [...answerAmong(shared, premises, variants), ...note('lesser-finding', 'plain', [sentences[0]])];
}

/** A sentence for each variant that differs from its baseline. */
export const rivalryFindings = (analysis: Analysis, rivalries: Rivalry[]): string[] =>
  rivalries.filter(hasNews).map((rivalry) => rivalrySentences(analysis, rivalry)[0]);

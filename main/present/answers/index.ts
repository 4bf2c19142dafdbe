/** The one sentence that a run or a comparison comes to. */
import { isOom, mostTelling, type Rivalry, runsOutOften } from '@engine/analysis/standing';
import type { Analysis, Comparison } from '@engine/analysis/types';
import { answer, type Block, note } from '../document';
import { answerAmong, continuing, firstThatFits } from '../premises';
import { loneSentences } from './lone-answer';
import { rivalrySentences } from './rivalry-answer';
import { runsSentences } from './runs-answer';
import { fates, tieSentences } from './tie-answer';

export const hasNews = ({ points }: Rivalry): boolean => points.some(({ standing }) => standing !== 'ties');

function sentencesOf(analysis: Analysis | Comparison, rivalries: Rivalry[]): string[] {
  const [leading, ...others] = rivalries;
  if (!leading) return loneSentences(analysis);
  if (!hasNews(leading)) return tieSentences(analysis);
  const sentences = [
    ...('runs' in analysis ? runsSentences(analysis, rivalries) : []),
    ...rivalrySentences(analysis, leading, others),
  ];
  const isUntested = mostTelling(leading.points).by?.outcome === 'untested';
  return isUntested
    ? sentences.map((sentence) => `In this one seed, ${continuing(sentence, analysis.variants)}`)
    : sentences;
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
  return [
    ...answerAmong(shared, premises, variants),
    ...note('lesser-finding', 'plain', [firstThatFits(sentences)]),
  ];
}

/** A sentence for each variant that differs from its baseline. */
export const rivalryFindings = (analysis: Analysis, rivalries: Rivalry[]): string[] =>
  rivalries.filter(hasNews).map((rivalry) => rivalrySentences(analysis, rivalry)[0]);

import { withVerdicts } from '..';

export const answerOf = (analysis) => withVerdicts(analysis).verdicts[0].text;

export const sentencesOf = (analysis) =>
  withVerdicts(analysis)
    .verdicts.map(({ text }) => text)
    .join('\n');

import type { Observation } from '@engine/analysis/incident/observation';
import { type Block, detail, note } from '@main/present';
import { tellStory } from '../../import/incident/story';
import type { ReportFigures } from '../figures';

export function deviceStory({ analysis: { agreement }, runs }: ReportFigures): Block[] {
  const observation = runs[0].experiment.observed?.observation as Observation | undefined;
  const story = agreement && observation ? tellStory(observation) : [];
  return detail('device', 'What the device recorded', note('story', 'plain', story, 'Times are since boot'));
}

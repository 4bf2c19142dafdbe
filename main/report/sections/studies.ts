/** What studies found: in their own reports, and in that of the run that they follow up. */
import { formatCount, formatPoint } from '@engine/analysis';
import { chartCatalogue } from '@main/charts';
import { type Block, charts, detail, note, section } from '@main/present';
import {
  type Commands,
  followUpHeading,
  type KindAndResult,
  studyAnswer,
  studyBlocks,
} from '@main/studies/blocks';
import { repeatFlags } from '../../files/run-flags';
import { shellWord } from '../../files/shell-words';
import type { ReportFigures } from '../figures';
import type { FollowUp, ReportRun } from '../types';

/** A command never names a file that may hold something else. `id` is of the study's own run. */
const commandsFor = ({ shippedAs }: ReportRun, id: string): Commands => ({
  repeat: (trials) =>
    shippedAs
      ? { command: `vmolab run ${shellWord(shippedAs)} ${repeatFlags(trials)}`, proviso: '' }
      : { command: repeatFlags(trials), proviso: ', run the experiment with these flags' },
  show: (flags) => `vmolab show ${id} ${flags}`,
});

export const ownBlocks = (found: KindAndResult, run: ReportRun): Block[] =>
  studyBlocks(found, { commands: commandsFor(run, run.id) });

/** For a study whose own document leaves these out. */
export function costsAtPoint({ analysis, point, bands }: ReportFigures): Block[] {
  const { headline, spans } = chartCatalogue(analysis, { point, bands });
  const title = `Eviction and pager traffic at ${formatPoint(analysis.points[point])}`;
  return detail(
    'costs',
    title,
    charts('cost-charts', [...headline.filter(({ id }) => id !== 'oom'), ...spans]),
  );
}

/** An answer for the first page, and a section, of each. */
export const followUpBlocks = (followUps: FollowUp[], run: ReportRun): Block[] =>
  followUps.flatMap((followUp) => {
    if ('damageNote' in followUp) return note(`damage-${followUp.id}`, 'doubt', [followUp.damageNote]);
    const { id, kind, trials } = followUp;
    const heading = followUpHeading(followUp);
    const blocks = studyBlocks(followUp, { commands: commandsFor(run, id) });
    return [
      ...note(`${kind}-answer`, 'plain', [`${heading} ${studyAnswer(followUp)}`]),
      ...section(kind, heading, [
        // The first page has them already.
        ...blocks.filter(({ name }) => name !== 'main-assumptions'),
        ...note(`${kind}-run`, 'small', [`From ${formatCount(trials, 'trial')}, saved as run ${id}.`]),
      ]),
    ];
  });

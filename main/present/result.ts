/** The document of a run, or of a comparison of runs. A new section is a function, and a line here. */
import { rivalriesOf, type Rivalry } from '@engine/analysis/standing';
import type { Analysis, Comparison, Verdict } from '@engine/analysis/types';
import { variantsAnswer } from './answers';
import { doubtNotes, smallPrint } from './caveats';
import {
  failedCallsDetail,
  findingNotes,
  overTimeDetail,
  spansDetail,
  sweepDetail,
  testsDetail,
  type View,
  whileAliveDetail,
} from './details';
import { type Block, detail } from './document';
import { headlineCharts } from './headline-charts';
import { fitAnswer, fitDetail, fitFigures, fitNotes, isReplay } from './incident';
import { premiseNotes } from './premises';
import { scorecardBlocks } from './scorecard';
import { sweepMapBlocks } from './sweep-map';
import { verdictsOf } from './verdicts';
import { whatDiffersDetail, whatDiffersNote } from './what-differs';

export type { View };

/** The answer, and all that is said beside it. */
function opening(analysis: Analysis | Comparison, rivalries: Rivalry[]): Block[] {
  if (analysis.cells.length === 0) return variantsAnswer(analysis, rivalries);
  return [
    ...(isReplay(analysis) ? fitAnswer(analysis) : variantsAnswer(analysis, rivalries)),
    ...('runs' in analysis ? whatDiffersNote(analysis) : []),
    ...doubtNotes(analysis, rivalries),
    ...premiseNotes(analysis.premises),
  ];
}

export function resultBlocks(analysis: Analysis | Comparison, view: View): Block[] {
  const rivalries = rivalriesOf(analysis);
  const variants = [
    ...sweepMapBlocks(analysis, rivalries.at(0), view.point),
    ...scorecardBlocks(analysis, rivalries, view.point),
    ...headlineCharts(analysis, view.point),
  ];
  if (analysis.cells.length === 0) return [...opening(analysis, rivalries), ...variants];
  return [
    ...opening(analysis, rivalries),
    ...(isReplay(analysis)
      ? [...fitFigures(analysis, view), ...fitDetail(analysis), ...detail('variants', 'Variants', variants)]
      : [...variants, ...smallPrint(analysis)]),
    ...('runs' in analysis ? whatDiffersDetail(analysis) : []),
    ...overTimeDetail(analysis, view),
    ...sweepDetail(analysis, rivalries, view),
    ...spansDetail(analysis, view),
    ...testsDetail(analysis, rivalries, view),
    ...whileAliveDetail(analysis, view),
    ...failedCallsDetail(analysis, view),
  ];
}

export type WithVerdicts<Figures> = Figures & { verdicts: Verdict[] };

/** As the service gives it: programs read the document's sentences under `verdicts`. */
export function withVerdicts<Figures extends Analysis>(analysis: Figures): WithVerdicts<Figures> {
  const rivalries = rivalriesOf(analysis);
  const notes = analysis.cells.length > 0 ? findingNotes(analysis, rivalries) : [];
  const blocks = [
    ...opening(analysis, rivalries),
    ...(isReplay(analysis) ? fitNotes(analysis) : []),
    ...notes,
  ];
  return { ...analysis, verdicts: verdictsOf(blocks) };
}

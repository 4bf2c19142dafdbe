import { formatCount, formatNumber, type ExperimentCard, type RunSummary } from '@main/lab/contract';
import { call } from '../lab/client';

export interface LastResult {
  run: RunSummary;
  /** Whether the run had another text than the file has now, or parameters set from outside it. */
  hadOtherSettings: boolean;
  text: string;
  /** The policies and ops that it rests on and Zircon lacks. */
  hypotheticals: string[];
}

/** A larger run takes too long to analyse for a card. */
const MOST_TRIALS_TO_ANALYSE = 5000;

/** By run and trial count, so that coming back to the gallery analyses nothing twice. */
const headlines = new Map<string, string>();

async function describe({ id, status, trialsDone, trialsPlanned }: RunSummary): Promise<string> {
  if (status === 'running') return 'It has not finished yet.';
  if (status !== 'completed')
    return `It stopped after ${formatNumber(trialsDone)} of ${formatCount(trialsPlanned, 'trial')} (${status}).`;
  if (trialsDone > MOST_TRIALS_TO_ANALYSE) return `It completed ${formatCount(trialsDone, 'trial')}.`;
  const key = `${id} ${trialsDone}`;
  const headline = headlines.get(key) ?? (await call('analyseRun', { id })).verdicts[0]?.text ?? '';
  headlines.set(key, headline);
  return headline;
}

/** The newest run of the card's own experiment, searches aside. */
export async function lastResultOf(id: ExperimentCard['id']): Promise<LastResult | null> {
  const run = await call('getLastRun', { experiment: id });
  if (!run) return null;
  const [{ experimentText, overrides }, file, text, byRun] = await Promise.all([
    call('getRun', { id: run.id }),
    call('readExperiment', { id }),
    describe(run),
    call('getHypotheticals', { ids: [run.id] }),
  ]);
  const hadOtherSettings = experimentText !== file.text || Object.keys(overrides.set ?? {}).length > 0;
  return { run, hadOtherSettings, text, hypotheticals: [...new Set(byRun[run.id]?.flat())] };
}

import { formatCount, formatNumber, type ExperimentCard, type RunSummary } from '@main/lab/contract';
import { call } from '../lab/client';
import { oomPicture, type Picture, trafficPicture } from './result-picture';

export interface LastResult {
  run: RunSummary;
  /** Absent until a trial has finished. */
  picture?: Picture;
  /** What the picture shows, and why it may mislead. */
  remarks: string[];
  /** The policies and ops that it rests on and Zircon lacks. */
  hypotheticals: string[];
}

/** A larger run takes too long to analyse for a card. */
const MOST_TRIALS_TO_ANALYSE = 5000;

/** By run and trial count, so that coming back to the gallery analyses nothing twice. */
const trafficPictures = new Map<string, Picture>();

/** Where nothing ran out of memory, pager traffic says more than bars of 0%. */
async function pictureOf(run: RunSummary): Promise<Picture | undefined> {
  const { id, status, trialsDone, variants } = run;
  if (trialsDone === 0) return undefined;
  if (variants.some(({ ooms }) => ooms > 0) || status !== 'completed' || trialsDone > MOST_TRIALS_TO_ANALYSE)
    return oomPicture(variants);
  const key = `${id} ${trialsDone}`;
  const picture = trafficPictures.get(key) ?? trafficPicture(await call('analyseRun', { id }));
  trafficPictures.set(key, picture);
  return picture;
}

function progressOf({ status, trialsDone, trialsPlanned }: RunSummary): string[] {
  if (status === 'completed') return [];
  if (status === 'running') return ['not finished yet'];
  return [`${status} after ${formatNumber(trialsDone)} of ${formatCount(trialsPlanned, 'trial')}`];
}

/** The newest run of the card's own experiment, searches aside. */
export async function lastResultOf(id: ExperimentCard['id']): Promise<LastResult | null> {
  const run = await call('getLastRun', { experiment: id });
  if (!run) return null;
  const [{ experimentText, overrides }, file, picture, byRun] = await Promise.all([
    call('getRun', { id: run.id }),
    call('readExperiment', { id }),
    pictureOf(run),
    call('getHypotheticals', { ids: [run.id] }),
  ]);
  const hadOtherSettings = experimentText !== file.text || Object.keys(overrides.set ?? {}).length > 0;
  const remarks = [
    ...(picture ? [picture.caption] : []),
    ...progressOf(run),
    ...(hadOtherSettings ? ['not of the file as it stands'] : []),
  ];
  return { run, picture, remarks, hypotheticals: [...new Set(byRun[run.id]?.flat())] };
}

import {
  formatPoint,
  toErrorData,
  type InquiryKind,
  type RunDetail,
  type RunSummary,
} from '@main/lab/contract';
import { studyAnswer } from '@main/studies/blocks';
import { call } from '../lab/client';

export interface KnownAnswer {
  id: string;
  kind: InquiryKind;
  /** The sweep point that it is about, as `formatPoint` writes it. */
  place: string;
  variant: string | null;
  baseline?: string;
  /** Its answer, without the sweep point. */
  headline: string;
}

/** Each takes an analysis, and only two are shown. */
const MOST_READ = 12;

async function answerOf(run: RunDetail, { id, status }: RunSummary): Promise<KnownAnswer> {
  const { robustness, advice } = await call('getInquiry', { id });
  const kind = robustness ? 'robustness' : 'advice';
  const result = (robustness ?? advice)!;
  const { original, variant } = result;
  const place = formatPoint(
    Object.fromEntries(
      run.axes.flatMap(({ name }) => (original?.set[name] ? [[name, original.set[name]]] : [])),
    ),
  );
  const headline =
    status === 'completed' || status === 'running'
      ? studyAnswer({ kind, result }).replace(place && ` at ${place}`, '')
      : `Not finished (${status}).`;
  return { id, kind, place, variant, baseline: robustness?.baseline, headline };
}

function unreadable({ id, kind }: RunSummary, error: unknown): KnownAnswer {
  if (toErrorData(error).kind !== 'storage') throw error;
  const headline = `Run ${id} is damaged, so its answer cannot be shown.`;
  return { id, kind: kind as InquiryKind, place: '', variant: null, headline };
}

/** What has been asked about this run's experiment, newest first. */
export async function knownAnswers(run: RunDetail): Promise<KnownAnswer[]> {
  const inquiries = await call('listInquiries', { id: run.id });
  return Promise.all(
    inquiries
      .slice(0, MOST_READ)
      .map((inquiry) => answerOf(run, inquiry).catch((error) => unreadable(inquiry, error))),
  );
}

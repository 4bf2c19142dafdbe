/** The released methods that are named after one study, or take its request in their own shape. A new study needs none. */
import type { PrecisionOutcome } from '@main/studies/precision/plan-precision';
import type { SearchResult } from '@main/studies/search/types';
import type { Handlers, LabContext } from '../context';
import type { Request } from '../contract';
import { LabError } from '../contract/errors';
import { originOf } from '../experiments/input-finder';
import { getStudy } from '../results/analyses';
import { findSameRun } from '../results/same-run';
import { extend, start, withMoreSeeds } from '../running/launch';
import { openRun } from '../saved-runs';
import { questionOf, type Question } from './launch-study';

type InquiryAsked = Pick<Request<'startInquiry'>, 'kind' | 'metric' | 'baseline' | 'variant'>;

const inquiryOf = ({ kind, metric, baseline, variant }: InquiryAsked): Question =>
  questionOf(kind, kind === 'advice' ? { variant } : { metric, baseline, variant });

async function resultOf<Result>(lab: LabContext, id: string, kind: string): Promise<Result | null> {
  const answer = await getStudy(lab, id, [kind]);
  return answer && (answer.result as Result);
}

export const NAMED_STUDY_HANDLERS = {
  async startRun(lab, { precision: margin, ...request }) {
    if (margin === undefined) return start(lab, request);
    if (request.shard) {
      throw new LabError(
        'input',
        '--precision cannot go with --shard: a shard sees too few trials to know when to stop. Give --seeds instead.',
      );
    }
    return start(lab, request, questionOf('precision', { margin }));
  },

  async refineRun(lab, { id, precision: margin, mostSeeds }) {
    const run = openRun(lab, id);
    const { seeds } = run.definition.experiment;
    if (mostSeeds <= seeds.length)
      throw new LabError('input', `This run has ${seeds.length} seeds already. Allow it more than that.`);
    const allowed = withMoreSeeds(seeds, mostSeeds - seeds.length);
    return extend(
      lab,
      run,
      {},
      questionOf('precision', { margin, seeds: allowed, leastSeeds: seeds.length }),
    );
  },

  getPrecision: (lab, { id }) => resultOf<PrecisionOutcome>(lab, id, 'precision'),

  startSearch: async (lab, { parameter, low, high, target, ...source }) =>
    start(lab, source, questionOf('search', { vary: { parameter, low, high }, target })),

  async estimateSearch(lab, { text, base, overrides = {}, target, ...vary }) {
    const { specOf } = await import('@main/studies/search/method');
    const { estimateSearch } = await import('@main/studies/search/estimate-search');
    return estimateSearch(specOf({ vary, target }, { text, overrides }, originOf(lab, base).label));
  },

  getSearch: (lab, { id }) => resultOf<SearchResult>(lab, id, 'search'),

  startInquiry: async (lab, { text, base, overrides, name, ...asked }) =>
    start(lab, { text, base, overrides, name }, inquiryOf(asked)),

  async getInquiry(lab, { id }) {
    const answer = await getStudy(lab, id, ['robustness', 'advice']);
    return answer ? { [answer.kind]: answer.result } : {};
  },

  findSameRun: (lab, { inquiry, ...source }) => findSameRun(lab, source, inquiry && inquiryOf(inquiry)),
} satisfies Handlers;

import type { RunKind } from '@main/lab/contract';

export const KIND_LABELS: Record<RunKind, { one: string; many: string }> = {
  experiment: { one: 'Experiment', many: 'Experiments' },
  search: { one: 'Threshold search', many: 'Searches' },
  robustness: { one: 'Robustness check', many: 'Robustness checks' },
  advice: { one: 'Advice', many: 'Advice' },
};

/** Its trials are of many different systems, so they can be neither pooled nor compared with another run's. */
export const isInquiry = ({ kind }: { kind: RunKind }): boolean => kind === 'robustness' || kind === 'advice';

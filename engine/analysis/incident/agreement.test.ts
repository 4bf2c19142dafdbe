import { describe, expect, it } from 'vitest';
import { NO_PREMISES, verdictsOf } from '@main/present';
import { fitAnswer, fitNotes } from '@main/present/incident';
import { parseExperiment } from '../../experiment/format';
import { emptyObservation } from './observation';
import { withAgreement } from './with-agreement';

/** The device loses a page a second from 10 s on, evicts 100 pages and runs out at 110 s. */
function compare(outcomes) {
  const variants = Object.keys(outcomes);
  const experiment = parseExperiment(
    `{format: 1, duration: 200s, system: {memory: 1GiB}, observed: log.txt, observedFrom: 10s, variants: {${variants.map((name) => `${name}: {}`)}}}`,
    'x.yaml',
  );
  const samples = [10, 60].map((second) => ({ timeMs: second * 1000, freeBytes: (20_010 - second) * 4096 }));
  experiment.observed.observation = {
    ...emptyObservation(),
    samples,
    ranOut: true,
    oomTimeMs: 110_000,
    evictedBytes: 409_600,
  };
  const trials = variants.map((variant) => {
    const [oomTimeMs] = outcomes[variant];
    return {
      variant,
      point: {},
      seed: 1,
      metrics: { oom: oomTimeMs !== null, oomTimeMs, endTimeMs: oomTimeMs ?? 200_000 },
    };
  });
  const loadSeries = ({ variant }) => ({
    timeMs: [0, 100_000],
    statePages: { free: [20_002, 19_902].map((pages) => pages + (outcomes[variant][2] ?? 0)) },
    counters: { evictedPages: [0, outcomes[variant][1]], discardedPages: [0, 0], compressedPages: [0, 0] },
  });
  const replay = withAgreement(
    { variants, points: [{}], premises: NO_PREMISES },
    { experiment, trials, loadSeries },
  );
  const sentences = verdictsOf([...fitAnswer(replay), ...fitNotes(replay)]).map(({ text }) => text);
  return { rows: replay.agreement, text: sentences.join(' ') };
}

describe('agreement', () => {
  it('gives simulated less observed, counted from observedFrom', () => {
    const { rows, text } = compare({
      near: [98_000, 110],
      alive: [null, 100],
      more: [100_000, 150],
      less: [100_000, 50],
    });
    expect(rows[0]).toMatchObject({ freeErrorBytes: 8192, oomTimeErrorMs: -2000, evictedErrorBytes: 40_960 });
    expect(rows[1].oomTimeErrorMs).toBeNull();
    expect(rows.map(({ fit }) => fit)).toEqual(['fits', 'does not fit', 'not ruled out', 'does not fit']);
    expect(text).toMatch(/^near fits the device.*alive survives; more runs out too, 2 s later/);
  });

  it('says when several fit, and when none does', () => {
    const alike = { a: [103_000, 100], b: [101_000, 100] };
    expect(compare(alike).text).toMatch(/^Every assumption tried fits.*Under b, it runs out 1% late/);
    expect(compare({ ...alike, c: [null, 100] }).text).toMatch(
      /^b fits.*cannot tell it from a\. Not fitting the device: c\./,
    );
    expect(compare({ a: [100_000, 150] }).text).toMatch(/^No assumption tried matches the log's evictions/);
    expect(compare({ a: [106_000, 100] }).text).toMatch(/^No assumption tried fits/);
  });

  it('tells assumptions apart by free memory, when they end alike', () => {
    const { rows } = compare({ off: [100_000, 100, 1000], near: [102_000, 100], far: [100_000, 100, 3000] });
    expect(rows.map(({ fit }) => fit)).toEqual(['fits less closely', 'fits', 'does not fit']);
  });
});

import { describe, expect, it } from 'vitest';
import { analyseRun, compareRuns } from '@engine/analysis';
import { rivalriesOf } from '@engine/analysis/standing';
import { isHinted, madeUpRun, oomIf } from '@engine/analysis/testing/made-up-run';
import { BURST, simulatedRun } from '@engine/analysis/testing/simulated-run';
import { Random } from '@engine/sim/random';
import { placePhrases } from '../places';
import { answerAmong, NO_PREMISES } from '../premises';
import { answerOf, sentencesOf } from '../testing/sentences';

const MIB = 2 ** 20;
const LONE = '{ ONLY: { hint: none } }';
const THREE =
  '{ PREFETCH: { hint: prefetch }, COMMIT: { hint: commit }, ALWAYS_NEED: { hint: always_need } }';
const growthOf = ({ point }) => parseInt(point.growth);
const span = (meanMs) => [{ label: 'launch', count: 1, unfinished: 0, meanMs, durationsMs: [meanMs] }];

const CASES = {
  'more OOMs': [(cell, seed) => oomIf(isHinted(cell) && seed <= 8)],
  'more OOMs in part of a sweep': [
    (cell) => oomIf(isHinted(cell) && growthOf(cell) > 1),
    { sweep: '1MiB/s, 2MiB/s, 4MiB/s, 8MiB/s' },
  ],
  'a sweep that reverses': [
    (cell) => oomIf(isHinted(cell) === growthOf(cell) > 1),
    { sweep: '1MiB/s, 2MiB/s, 4MiB/s, 8MiB/s' },
  ],
  'a loss by OOM and a win by traffic': [
    (cell) => ({
      ...oomIf(isHinted(cell) && growthOf(cell) === 3),
      rates: { pagerBytes: isHinted(cell) || growthOf(cell) === 1 ? MIB : 2 * MIB },
    }),
    { sweep: '1MiB/s, 2MiB/s, 3MiB/s' },
  ],
  'a gap that may be chance': [(cell, seed) => oomIf(seed <= (isHinted(cell) ? 5 : 2))],
  'a wide gap on four seeds': [(cell) => oomIf(isHinted(cell)), { seeds: 4 }],
  'a wide gap beside a lesser finding': [
    (cell) => ({
      ...oomIf(isHinted(cell)),
      rates: { pagerBytes: cell.variant === 'COMMIT' ? 9 * MIB : MIB },
    }),
    { seeds: 3, variants: THREE },
  ],
  'one seed': [(cell) => oomIf(isHinted(cell)), { seeds: 1 }],
  'no chance': [
    (cell) => oomIf(isHinted(cell) && growthOf(cell) === 2),
    { seeds: 1, chance: false, sweep: '1MiB/s, 2MiB/s' },
  ],
  'traffic from a baseline of zero': [(cell) => ({ rates: { pagerBytes: isHinted(cell) ? MIB : 0 } })],
  'eviction at some points': [
    (cell) => ({ rates: { evictedPages: isHinted(cell) && growthOf(cell) < 3 ? 0 : 256 } }),
    { sweep: '1MiB/s, 2MiB/s, 3MiB/s' },
  ],
  'a trade': [
    (cell) => ({
      rates: { pagerBytes: isHinted(cell) ? MIB : 4 * MIB },
      spans: span(isHinted(cell) ? 30 : 20),
    }),
  ],
  'one that cures and one that harms': [
    (cell) => oomIf(growthOf(cell) === 2 ? !isHinted(cell) : cell.variant === 'COMMIT'),
    { variants: THREE, sweep: '1MiB/s, 2MiB/s' },
  ],
  'two that lose alike': [(cell) => oomIf(cell.variant !== 'PREFETCH'), { variants: THREE }],
  'long names': [
    (cell) => oomIf(cell.variant.startsWith('The hint')),
    {
      variants:
        '{ PREFETCH of every shared library at start-up: {}, The hint as Starnix shipped it in the spring of last year: {} }',
    },
  ],
  'a gain beside OOMs that both have': [
    (cell, seed) => ({ ...oomIf(seed <= 16), rates: { pagerBytes: isHinted(cell) ? MIB : 2 * MIB } }),
  ],
  'a variant called none': [
    ({ variant }) => oomIf(variant !== 'none'),
    { variants: '{ none: {}, other: {} }' },
  ],
  'a tie': [() => ({ rates: { pagerBytes: MIB } })],
  'a tie in which both run out': [(cell) => oomIf(growthOf(cell) === 2), { sweep: '1MiB/s, 2MiB/s' }],
  'a lone variant': [(_, seed) => oomIf(seed <= 8), { variants: LONE }],
  'a lone variant without chance': [() => oomIf(true), { seeds: 3, chance: false, variants: LONE }],
  'a lone variant over a sweep': [
    (cell) => oomIf(growthOf(cell) > 1),
    { variants: LONE, sweep: '1MiB/s, 2MiB/s, 4MiB/s, 8MiB/s' },
  ],
  'a lone variant that never runs out': [
    (cell) => ({ rates: { pagerBytes: growthOf(cell) * MIB } }),
    { variants: LONE, sweep: '1MiB/s, 2MiB/s, 4MiB/s' },
  ],
};

const analysed = (name) => analyseRun(madeUpRun(...CASES[name]));

it('says who does better, and where', () => {
  expect(
    Object.fromEntries(Object.keys(CASES).map((name) => [name, answerOf(analysed(name))])),
  ).toMatchSnapshot();
});

it.each([
  ['a sweep that reverses', ['wins', 'loses', 'loses', 'loses']],
  ['a loss by OOM and a win by traffic', ['ties', 'wins', 'loses']],
  ['a gap that may be chance', ['unclear']],
])('ranks each point of %s', (name, standings) => {
  expect(rivalriesOf(analysed(name))[0].points.map(({ standing }) => standing)).toEqual(standings);
});

it.each(Object.keys(CASES))('says the same of %s after a trip through JSON, as in a browser', (name) => {
  const analysis = analysed(name);
  expect(sentencesOf(JSON.parse(JSON.stringify(analysis)))).toBe(sentencesOf(analysis));
});

it('gives no win by pager traffic to a variant that may run out of memory more often', () => {
  const run = madeUpRun((cell, seed) => ({
    ...oomIf(isHinted(cell) && seed === 1),
    rates: { pagerBytes: isHinted(cell) ? MIB : 9 * MIB },
  }));
  expect(rivalriesOf(analyseRun(run))[0].points[0].standing).toBe('unclear');
});

it('names a variant that runs out in both of two runs that tie', () => {
  const [before, after] = ['a', 'b'].map((id) => madeUpRun((cell) => oomIf(isHinted(cell)), { id }));
  expect(answerOf(compareRuns([before, after]))).toContain('ALWAYS_NEED runs out of memory in every seed');
});

it('says so when every variant does worse in another run', () => {
  const [calm, tight] = [false, true].map((fatal) =>
    madeUpRun(() => oomIf(fatal), { memory: fatal ? '512MiB' : '1GiB', id: `${fatal}` }),
  );
  expect(answerOf(compareRuns([calm, tight]))).toMatch(
    /^Every variant does worse in the run “memory 512MiB”.*more OOMs/,
  );
});

it('names a wide gap in OOMs while trials are still missing', () => {
  const run = madeUpRun((cell, seed) => ({
    ...oomIf(isHinted(cell) && seed < 6),
    rates: { pagerBytes: MIB },
  }));
  const answer = answerOf(analyseRun({ ...run, trials: run.trials.filter(({ seed }) => seed <= 9) }));
  expect(answer).toMatch(/^ALWAYS_NEED runs out of memory in 56%.*too early/);
});

it('seldom claims a direction in a run in progress that the finished run takes back', () => {
  const claimOf = (run) => /^(\S+) does better/.exec(answerOf(analyseRun(run)))?.[1];
  let [early, retracted] = [0, 0];
  for (let round = 0; round < 60; round++) {
    const random = new Random('prefixes', round);
    const shift = [0, 0.25, 1.5][round % 3];
    const run = madeUpRun(
      (cell, seed) => ({
        ...oomIf((seed + round) % 10 === 0),
        rates: {
          pagerBytes: MIB * random.draw({ kind: 'normal', mean: isHinted(cell) ? 5 + shift : 5, sd: 0.7 }),
        },
      }),
      { seeds: 24 },
    );
    const claims = [1, 2, 3, 4, 6, 8, 10, 12, 16, 20, 23].flatMap(
      (seeds) => claimOf({ ...run, trials: run.trials.filter(({ seed }) => seed <= seeds) }) ?? [],
    );
    early += Number(claims.length > 0);
    retracted += Number(claims.some((claim) => claim !== claimOf(run)));
  }
  expect(early).toBeGreaterThan(10);
  expect(retracted).toBeLessThanOrEqual(2);
}, 60_000);

describe('a doubt', () => {
  it('stands beside an answer from one seed, unless nothing is left to chance', () => {
    expect(sentencesOf(analysed('one seed'))).toContain('One seed cannot tell');
    expect(sentencesOf(analysed('no chance'))).not.toMatch(/95%|One seed/);
  });

  it('says how likely an OOM may be that few seeds did not show', () => {
    const under = (seeds) =>
      sentencesOf(analyseRun(madeUpRun(() => ({ rates: { warningMs: 1 } }), { seeds })));
    expect(under(4)).toContain('up to 49% could go unseen');
    expect(under(32)).not.toContain('unseen');
  });

  it('suggests no risk of OOM where memory never came under pressure', () => {
    const run = simulatedRun(BURST.replace('always_need', 'none'), {
      seeds: 2,
      set: { memory: '2GiB', growth: '40MiB/s' },
    });
    const text = sentencesOf(analyseRun(run));
    expect(text).toMatch(/at least 1,5\d\d MiB stayed free/);
    expect(text).not.toContain('unseen');
  });
});

it('names the points of a two-way sweep, or else counts them', () => {
  const points = [1, 2, 3].flatMap((heap) => [4, 40].map((growth) => ({ heap, growth })));
  const at = (...indices) =>
    placePhrases(
      points,
      indices.map((index) => ({ point: points[index] })),
    )[0];
  expect(at(3, 5)).toBe(' at heap 2 or 3 and growth 40');
  expect(at(2, 3, 4)).toBe(' at 3 of 6 points, all with heap 2 or 3');
  expect(at(0, 3, 4, 5)).toBe(' at 4 of 6 points');
});

describe('what an answer assumes', () => {
  const texts = (assuming, ...sentences) =>
    answerAmong(sentences, { ...NO_PREMISES, assuming: [assuming] }, ['Eager']).map(
      (block) => block.text ?? block.texts[0],
    );

  it('is in its sentence, which keeps the capital of a name', () => {
    expect(texts('1 GiB of RAM', 'Neither ran out.')).toEqual(['Assuming 1 GiB of RAM, neither ran out.']);
    expect(texts('1 GiB of RAM', 'Eager ran out.')).toEqual(['Assuming 1 GiB of RAM, Eager ran out.']);
  });

  it('is cut to its first clause where it is long', () => {
    const [sentence] = texts(`limits of 300, 150 and 50 MiB, ${'word '.repeat(20)}`, 'Eager ran out.');
    expect(sentence).toBe('Assuming limits of 300, 150 and 50 MiB and more, Eager ran out.');
  });

  it('stands just below it where the sentence has no room', () => {
    const long = 'word '.repeat(24).trim();
    expect(texts(long, 'Neither ran out.')).toEqual([
      'As assumed below, neither ran out.',
      `This assumes ${long}.`,
    ]);
  });
});

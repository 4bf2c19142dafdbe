/** The planners, against made-up systems whose right answers are known. */
import { describe, expect, it } from 'vitest';
import { parseExperiment, SETTINGS } from '@engine/experiment/format';
import { heap, file, scenarioOf } from '@engine/experiment/testing/trials';
import { Random } from '@engine/sim/random';
import { NO_INPUTS } from '@engine/workload/inputs';
import { PRESETS } from '@engine/kernel/options/boot-options-presets';
import { assumptionChanges } from './changes';
import { hintedGroups } from '../advice/hinted-groups';
import { planAdvice } from '../advice/plan-advice';
import { planRobustness } from '../robustness/plan-robustness';
import { planInquiry } from './inquiry-plan';
import { documentOf } from '../testing/documents';
import { remedyText } from '../advice/remedy-text';

const MIB = 2 ** 20;
const TEXT = `format: 1
name: Made up
duration: 1s
variants: { A: { size: &small 1MiB }, B: { size: 2MiB } }
sweep: { memory: [1GiB, 2GiB] }
system: { memory: $memory, wired: *small }
processes: { app: { vmos: { heap: { kind: anonymous, size: $size } } } }
`;
const SOURCE = { text: TEXT, name: 'Made up', set: {} };
const seedsTo = (count, from = 1) => Array.from({ length: count }, (_, index) => from + index);

/** `oomChance` stands for the simulator. */
function finish(spec, oomChance, { oneAtATime = false, salt = 0, more = () => ({}) } = {}) {
  const trials = [];
  for (;;) {
    const { next, result } =
      spec.kind === 'advice'
        ? planInquiry(planAdvice, spec, trials, SOURCE)
        : planInquiry(planRobustness, spec, trials, SOURCE);
    if (next.length === 0) return { ...result, trials };
    for (const request of oneAtATime ? next.slice(-1) : next) {
      const oom = new Random(request.seed, JSON.stringify(request), salt).fraction() < oomChance(request);
      trials.push({
        ...request,
        metrics: {
          oom,
          pagerBytes: oom ? 1 : 5,
          stallSomeMs: 0,
          compressedPages: 0,
          stallKills: 0,
          pageTouches: 100,
          ...more(request),
        },
        spans: [],
      });
    }
  }
}

describe('robustness', () => {
  const specOf = (names, more = {}) => ({
    ...{
      kind: 'robustness',
      metric: 'oom',
      baseline: 'A',
      variant: 'B',
      points: [{}],
      seeds: seedsTo(24),
      exact: false,
    },
    changes: names.map((name) => ({ label: name, reason: 'product', set: { change: name } })),
    ...more,
  });
  const CHANCES = { same: [0, 1], saved: [0, 0], doomed: [1, 1], opposite: [1, 0] };
  const byChange =
    (original) =>
    ({ set, variant }) =>
      (CHANCES[set.change] ?? original)[variant === 'B' ? 1 : 0];
  const outcomes = ({ checks }) => checks.map(({ label, outcome }) => `${label} ${outcome}`);

  it('tells each outcome, the largest effect first, and stops at what is decided', () => {
    const { robustness } = finish(specOf(Object.keys(CHANCES)), byChange([0, 1]));
    expect(outcomes(robustness)).toEqual([
      'opposite reverses',
      'saved vanishes',
      'doomed vanishes',
      'same holds',
    ]);
    expect(robustness.checks.map(({ seeds }) => seeds.length)).toEqual([12, 6, 6, 6]);
    const { answer, rowsOf } = documentOf('robustness', robustness);
    expect(answer).toMatch(/^B runs out of memory more often than A, but .* 3 changes/);
    expect(rowsOf('exceptions').map((row) => `${row[0]}: ${row.at(-1)}`)).toEqual([
      'no change: ',
      'opposite: reverses',
      'saved: vanishes',
      'doomed: both run out',
    ]);
  });

  it('gives the checks that hold one line, and a click on the chart the check under it', () => {
    const names = ['saved', ...seedsTo(35).map((number) => `idle ${number}`)];
    const { robustness } = finish(specOf(names), byChange([0, 1]));
    const { answer, named, rowsOf } = documentOf('robustness', robustness, { canClick: true });
    expect(answer).toMatch(/with saved\.$/);
    expect([rowsOf('exceptions').length, rowsOf('checks').length]).toEqual([2, 36]);
    expect(named('exceptions').table.notes[0]).toContain('35 other changes');
    const { charts, actions } = named('exceptions-chart');
    const { data } = charts[0].config('light').data.datasets[0];
    expect(data.map(({ point }) => actions[point]?.label)).toEqual([undefined, 'saved']);
  });

  it('finds a gap that appears where there was none', () => {
    expect(outcomes(finish(specOf(['same', 'saved']), byChange([0, 0])).robustness)).toEqual([
      'same appears',
      'saved holds',
    ]);
  });

  it('leaves undecided what too few seeds cannot tell', () => {
    const { robustness } = finish(specOf(['saved'], { seeds: [1, 2] }), byChange([0, 1]));
    expect(outcomes(robustness)).toEqual(['saved undecided']);
  });

  it.each([
    [1, /^With 1 seed, a gap is neither shown nor ruled out/],
    [3, /With 3 seeds, the finding itself may be chance/],
  ])('claims little from %i seeds', (count, sentence) => {
    const { robustness } = finish(specOf(['same'], { seeds: seedsTo(count) }), byChange([0, 1]));
    expect(documentOf('robustness', robustness).doubts).toMatch(sentence);
  });

  it('looks where the variants differ most, and its checks repeat that point', () => {
    const points = ['1', '2', '3'].map((size) => ({ size }));
    const { robustness } = finish(specOf(['other'], { points }), ({ set, variant }) =>
      Number(set.size === '3' && variant === 'B'),
    );
    expect(robustness.checks[0].set).toEqual({ size: '3', change: 'other' });
  });

  it('gives the same answer whatever the order of its trials', () => {
    const noisy = ({ variant }) => (variant === 'B' ? 0.6 : 0.1);
    const [atOnce, inTurn] = [false, true].map((oneAtATime) =>
      finish(specOf(['x', 'y']), noisy, { oneAtATime }),
    );
    expect(inTurn.robustness).toEqual(atOnce.robustness);
  });

  it.each([
    ['a real gap vanishes or reverses', [0.1, 0.7], ['vanishes', 'reverses'], 0.05],
    ['a gap appears from nothing', [0.3, 0.3], ['appears'], 0.01],
  ])('seldom says that %s, under changes that do nothing', (_, chances, wrong, mostShare) => {
    const names = seedsTo(20).map(String);
    const checks = seedsTo(20).flatMap(
      (salt) => finish(specOf(names), byChange(chances), { salt }).robustness.checks,
    );
    expect(checks.filter(({ outcome }) => wrong.includes(outcome)).length / checks.length).toBeLessThan(
      mostShare,
    );
  });
});

it('tries every declared cost and preset', () => {
  const { cells } = parseExperiment(TEXT, 'made-up.yaml', {
    set: { memory: '1GiB', 'system.loanable': '8MiB' },
  });
  const busy = { metrics: new Proxy({}, { get: () => 1 }) };
  const tried = assumptionChanges({ cells, trials: [busy], memoryBytes: 1024 * MIB }).map(({ set }) =>
    JSON.stringify(set),
  );
  const costs = SETTINGS.map(({ name }) => name).filter((name) => name.startsWith('system.costs.'));
  expect(costs).toContain('system.costs.fault');
  expect([...costs, ...Object.keys(PRESETS)].filter((name) => !tried.join().includes(name))).toEqual([]);
});

describe('advice', () => {
  const change = (label, reason, set) => ({ label, reason, set });
  const spec = {
    ...{
      kind: 'advice',
      variants: ['A', 'B'],
      points: [{ memory: '1GiB' }],
      seeds: seedsTo(12),
      freshSeeds: seedsTo(12, 13),
      exact: false,
    },
    levers: {
      memoryBytes: 1024 * MIB,
      hinted: [
        { pattern: 'cold', bytes: 500 },
        { pattern: 'hot', bytes: 10 },
      ],
      ladders: [
        ['5', '3', '0'].map((ms) => change(`delay ${ms}`, 'product', { 'kernel.oom.eviction-delay-ms': ms })),
        [change('a fluke', 'product', { 'kernel.oom.evict-continuous': 'true' })],
        [change('in vain', 'product', { 'kernel.oom.evict-at-warning': 'true' })],
        [change('a policy', 'hypothetical', { 'system.policies.hint_keeps_age': 'true' })],
      ],
    },
  };
  const isSaved = ({ set, seed }) =>
    set['system.replaceHints']?.includes('"cold":"prefetch"') ||
    parseInt(set['system.memory']) >= 1200 ||
    /GiB/.test(set['system.memory']) ||
    set['kernel.oom.eviction-delay-ms'] <= 3 ||
    set['system.policies.hint_keeps_age'] ||
    (set['kernel.oom.evict-continuous'] && seed <= 12);

  it('finds the least of each kind, and keeps only what fresh seeds confirm', () => {
    const { advice } = finish(spec, (request) => Number(request.variant === 'B' && !isSaved(request)));
    expect(advice.remedies.map(({ kind, label }) => `${kind}: ${label}`)).toEqual([
      'hint: PREFETCH in place of ALWAYS_NEED on cold, keeping it on hot',
      'configuration: delay 3',
      'memory: 176 MiB more RAM (1,200 MiB in all)',
      'hypothetical: a policy',
    ]);
    expect(advice).toMatchObject({ variant: 'B', unconfirmed: ['a fluke'], failed: ['in vain'] });
    expect(advice.remedies[0]).toMatchObject({
      seeds: spec.freshSeeds,
      oom: { count: 0 },
      originalOom: { count: 12 },
    });
    expect(advice.remedies[0].prices[0]).toMatchObject({ label: 'Pager traffic', value: 5, original: 1 });
  });

  it('sells neither killing nor doing less as a cure', () => {
    const more = ({ set }) => ({
      stallKills: Number('system.policies.hint_keeps_age' in set || parseInt(set['system.memory']) === 1200),
      pageTouches: 'system.replaceHints' in set ? 60 : 100,
    });
    const { advice } = finish(spec, (request) => Number(request.variant === 'B' && !isSaved(request)), {
      more,
    });
    expect(advice.byKilling).toEqual(['a policy']);
    expect(advice.remedies).toMatchObject([
      { label: 'delay 3' },
      { label: '192 MiB more RAM (1,216 MiB in all)' },
      { kind: 'hint', drawback: 'it completes 40% fewer page touches than another remedy' },
    ]);
    const { rowsOf, named } = documentOf('advice', advice);
    expect(rowsOf('best-remedies')[2][0]).toContain('but it completes 40% fewer page touches');
    expect(rowsOf('failures')).toContainEqual(['a policy', expect.stringContaining('killer')]);
    expect(named('remedies').table.head).not.toContain('Compressed pages');
  });

  it.each([
    [0, /^Nothing needs help: no variant ran out of memory at memory = 1GiB in 12 seeds/],
    [1, /^Nothing that was tried saves/],
  ])('says so when the OOM likelihood is always %i', (chance, headline) => {
    const { advice } = finish(spec, () => chance);
    expect(advice).toMatchObject({ done: true, remedies: [] });
    expect(documentOf('advice', advice).answer).toMatch(headline);
  });

  it.each(['A', 'B'])('writes a remedy for %s as an experiment with that variant alone', (variant) => {
    const applied = {
      variant,
      label: 'more',
      point: { memory: '1GiB' },
      set: { 'system.memory': '3GiB' },
      seeds: [7],
    };
    const { cells, seeds } = parseExperiment(
      remedyText({ ...SOURCE, set: { 'system.arch': 'x64' } }, applied),
      'remedy.yaml',
    );
    expect(seeds).toEqual([7]);
    expect(cells).toMatchObject([
      { variant, scenario: { system: { memoryBytes: 3072 * MIB, wiredBytes: MIB, arch: 'x64' } } },
    ]);
  });
});

describe('the groups that have a hint', () => {
  const hint = (vmo) => ({ op: 'always_need', vmo });

  it('are the files behind declared VMOs and their clones', () => {
    const scenario = scenarioOf({
      vmos: { framework: file('8MiB'), unhinted: file('1MiB') },
      processes: {
        app: {
          count: 3,
          vmos: { libs: file('1MiB', { count: 2 }), data: { cloneOf: 'framework' }, own: heap('1MiB') },
          steps: ['libs', 'data', 'own'].map(hint),
        },
      },
    });
    expect(hintedGroups(scenario, NO_INPUTS)).toEqual([
      { pattern: 'framework', bytes: 8 * MIB },
      { pattern: 'app/libs', bytes: 6 * MIB },
    ]);
  });

  it('are patterns for the many files of a capture', () => {
    const names = [...seedsTo(30).map((n) => `blob-${'ab'[n % 2]}${1000 + n}`), 'font1', 'font2', 'icu'];
    const capture = {
      processes: [],
      vmos: names.map((name) => ({ name, kind: 'pager', parent: -1, sizePages: 1 })),
    };
    const scenario = scenarioOf({
      system: { capture: 'c.json' },
      processes: { app: { steps: [hint('*')] } },
    });
    const patterns = hintedGroups(scenario, { traces: {}, captures: { 'c.json': capture } }).map(
      ({ pattern }) => pattern,
    );
    expect(patterns.toSorted()).toEqual(['blob-a*', 'blob-b*', 'font*', 'icu']);
  });
});

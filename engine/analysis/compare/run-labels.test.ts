import { describe, expect, it } from 'vitest';
import { compareRuns, requireMatches } from '..';
import { parseExperiment } from '../../experiment/format';
import { isHinted, madeUpRun, oomIf } from '../testing/made-up-run';
import { listedRun, settingColumns } from './setting-columns';

let count = 0;
function run({
  system = '',
  sweep = '',
  memory = '1GiB',
  rate = '4MiB/s',
  app = 'app',
  name = 'Same',
  set = {},
  seeds = 4,
} = {}) {
  const text = `
format: 1
name: Labels
duration: 10s
parameters: { growth: 4MiB/s }
${sweep && `sweep: { ${sweep} }`}
system: { memory: ${memory}, ${system} }
vmos: { heap: { kind: anonymous, size: 10MiB } }
processes:
  ${app}: { steps: [{ write: heap, rate: ${rate} }] }
`;
  const experiment = parseExperiment(text, 'labels.yaml', { seeds, set });
  return { ...madeUpRun(() => ({}), { seeds: 1 }), id: `id${++count}`, name, experiment, trials: [] };
}
const labels = (...shapes) => compareRuns(shapes.map(run)).runs.map(({ label }) => label);
const COMPRESSED = { system: 'presets: [memory_compression]' };
const GROWTHS = { rate: '$growth', sweep: 'growth: [4MiB/s, 8MiB/s]' };

describe('a run is called', () => {
  it.each([
    [COMPRESSED, 'without compression', 'with compression'],
    [{ ...COMPRESSED, memory: '2GiB' }, 'without compression, memory 1GiB', 'with compression, memory 2GiB'],
    [
      { system: 'bootOptions: { kernel.oom.critical-mb: 200 }' },
      'oom.critical-mb 150',
      'oom.critical-mb 200',
    ],
    [{ system: 'mapSetsAccessed: false' }, 'with mapSetsAccessed', 'without mapSetsAccessed'],
    [{ name: 'Other' }, 'Same', 'Other'],
    [{ name: 'Other', app: 'unrelated' }, 'Same', 'Other'],
    [{ seeds: 8 }, 'seeds 1 to 4', 'seeds 1 to 8'],
  ])('by what differs: %j', (shape, ...expected) => {
    expect(labels({}, shape)).toEqual(expected);
    expect(labels(shape, {})).toEqual(expected.toReversed());
  });

  it('by a parameter, not by the settings that take its value', () => {
    const shapes = ['4MiB/s', '8 MiB/s'].map((growth) => ({ rate: '$growth', set: { growth } }));
    expect(labels(...shapes)).toEqual(['growth 4MiB/s', 'growth 8 MiB/s']);
  });

  it('by nothing that the comparison leaves out', () => {
    expect(labels(GROWTHS, { ...COMPRESSED, rate: '$growth' })[1]).toBe('with compression');
  });

  it('by its own change, among several', () => {
    expect(labels({}, COMPRESSED, { memory: '2GiB' }).slice(1)).toEqual(['with compression', 'memory 2GiB']);
  });

  it('by its id when nothing else differs', () => {
    const { runs } = compareRuns([run(), run()]);
    expect(runs.map(({ label }) => label)).toEqual(runs.map(({ id }) => id));
  });
});

describe('runs that sweep different axes', () => {
  const memories = (values) => run({ memory: '$ram', sweep: `ram: [${values}]` });

  it('meet only where both ran, even if one wrote the value in place', () => {
    const runs = [memories('704MiB, 1GiB'), run(GROWTHS)];
    expect(compareRuns(runs).points).toEqual([{ ram: '1GiB', growth: '4MiB/s' }]);
    expect(() => requireMatches(runs)).toThrow('no match for its ram = 704MiB');
  });

  it.each([GROWTHS, {}])('have nothing in common otherwise: %j', (shape) => {
    const runs = [memories('704MiB, 768MiB'), run(shape)];
    expect(() => compareRuns(runs)).toThrow(/nothing in common.*sweeps ram over 704MiB and 768MiB/);
    expect(() => requireMatches(runs)).toThrow('cannot judge');
  });
});

it('explains an OOM with a seed that the other run has, and survived', () => {
  const before = madeUpRun((cell) => oomIf(isHinted(cell)), { id: 'before' });
  const after = madeUpRun((cell, seed) => oomIf(isHinted(cell) && seed !== 3), { id: 'after', seeds: 4 });
  expect(compareRuns([before, after]).oomCases).toMatchObject([
    { seed: 3, trials: ['before', 'after'].map((runId) => ({ runId, variant: 'ALWAYS_NEED' })) },
  ]);
});

describe('a list of runs', () => {
  const columns = (...shapes) =>
    settingColumns(shapes.map(run).map(listedRun)).columns.map(({ name, values }) => [
      name,
      ...Object.values(values),
    ]);

  it('has a column for what differs within a workload', () => {
    expect(columns({}, COMPRESSED, { app: 'unrelated', memory: '2GiB' })).toEqual([
      ['compression', 'off', 'on', 'off'],
    ]);
  });

  it('shows only the machines of unrelated experiments', () => {
    expect(columns({}, { app: 'unrelated', memory: '2GiB' })).toEqual([['memory', '1GiB', '2GiB']]);
  });
});

import { describe, expect, it } from 'vitest';
import { compareRuns } from '..';
import { parseExperiment } from '../../experiment/format';
import { madeUpRun } from '../testing/made-up-run';

const STRATEGIES = `
format: 1
name: Strategies
duration: 10s
parameters: { continuous: false, presets: [], rate: 4MiB/s }
variants:
  One-shot: {}
  Continuous: { continuous: true }
  Eager: { presets: [eager_reclamation] }
system:
  memory: 1GiB
  presets: $presets
  bootOptions: { kernel.oom.evict-continuous: $continuous }
vmos:
  libs: { kind: pager, size: 16MiB }
  heap: { kind: anonymous, size: 16MiB }
processes:
  app:
    steps:
      - { op: prefetch, vmo: libs }
${'      - { write: heap, rate: $rate }\n      - { read: libs, rate: $rate }\n'.repeat(7)}`;

const run = (text: string, index: number, set = {}) => ({
  ...madeUpRun(() => ({}), { id: `run${index}`, seeds: 1 }),
  name: 'Strategies',
  text,
  experiment: parseExperiment(text, 'strategies.yaml', { seeds: 1, set }),
  trials: [],
});
const compared = (...texts: string[]) =>
  compareRuns([STRATEGIES, ...texts].map((text, index) => run(text, index)));

const EAGER_CONTINUOUS = STRATEGIES.replace('Eager: {', 'Eager: { continuous: true,');
const MORE_MEMORY = STRATEGIES.replace('1GiB', '2GiB');

describe('settings are compared variant by variant', () => {
  it('names a value that one variant takes although another had it already', () => {
    const { differences, runs } = compared(EAGER_CONTINUOUS);
    expect(differences).toEqual([
      { setting: '$continuous in Eager', values: ['false', 'true'] },
      { setting: 'kernel.oom.evict-continuous in Eager', values: ['false', 'true'] },
    ]);
    expect(runs.map(({ label }) => label)).toEqual([
      'without continuous in Eager',
      'with continuous in Eager',
    ]);
  });

  it('gives one row to what differs in every variant', () => {
    expect(compared(MORE_MEMORY).differences).toEqual([
      { setting: 'system.memory', values: ['1GiB', '2GiB'] },
    ]);
  });

  it('compares a variant among the runs that have it', () => {
    expect(compared(EAGER_CONTINUOUS, STRATEGIES.replace('Eager:', 'Keen:')).differences).toContainEqual({
      setting: 'kernel.oom.evict-continuous in Eager',
      values: ['false', 'true', null],
    });
  });
});

describe('workloads that differ', () => {
  const STEP = '      - { sleep: 1s }';

  it.each([
    ['first', STRATEGIES.replace('steps:', `steps:\n${STEP}`)],
    ['last', `${STRATEGIES}${STEP}`],
    ['last, in a file from Windows', `${STRATEGIES}${STEP}\n`.replaceAll('\n', '\r\n')],
  ])('give a diff of the text for a step inserted %s', (_, text) => {
    const { differences, textDiffs } = compared(text);
    expect(differences).toEqual([{ setting: 'workload', values: ['original', '1 line added'] }]);
    const [{ runId, lines }] = textDiffs!;
    expect(runId).toBe('run1');
    expect(lines.filter((line) => !line.startsWith(' '))).toEqual([
      expect.stringMatching(/^@@ /),
      `+${STEP}`,
    ]);
    expect(lines.length).toBeLessThanOrEqual(6);
  });

  it('give no diff for a run whose workload is that of the baseline', () => {
    const { textDiffs } = compared(MORE_MEMORY, `${STRATEGIES}${STEP}`);
    expect(textDiffs!.map(({ runId }) => runId)).toEqual(['run2']);
  });

  it('give no diff where one setting tells it', () => {
    const comparison = compared(STRATEGIES.replace('16MiB', '32MiB'));
    expect(comparison.differences).toEqual([{ setting: 'vmos.libs.size', values: ['16MiB', '32MiB'] }]);
    expect(comparison).not.toHaveProperty('textDiffs');
  });

  it('are counted where a parameter changed many steps of the same text', () => {
    expect(compareRuns([run(STRATEGIES, 0), run(STRATEGIES, 1, { rate: '8MiB/s' })]).differences).toEqual([
      { setting: '$rate', values: ['4MiB/s', '8MiB/s'] },
      { setting: 'workload', values: ['original', '14 settings changed'] },
    ]);
  });
});

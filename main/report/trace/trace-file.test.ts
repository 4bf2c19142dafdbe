import { describe, expect, it } from 'vitest';
import { runTrial } from '@engine/experiment/run-trial';
import { file, heap, hog, scenarioOf } from '@engine/experiment/testing/trials';
import { NO_INPUTS } from '@engine/workload/inputs';
import { TRACE_RESOLUTION, traceText } from './trace-file';

const measure = (label, ...steps) => ({ measure: label, steps });
const VARIANT = 'A "quoted"\\ naïve';

/** Background eviction, then many rescues, then an OOM that kills one process while others measure spans. */
const scenario = scenarioOf({
  duration: '200s',
  system: {
    memory: '512MiB',
    bootOptions: 'kernel.oom.behavior=jobkill kernel.oom.eviction-delta-at-oom-mb=2',
  },
  vmos: { libs: file('200MiB'), cache: file('20MiB') },
  processes: {
    loader: {
      steps: [
        { op: 'always_need', vmo: 'libs' },
        { op: 'prefetch', vmo: 'cache' },
      ],
    },
    app: {
      count: 3,
      start: { uniform: ['0s', '5s'] },
      onPressure: { warning: [measure('trim', { sleep: '9s' })] },
      steps: [
        { repeat: 'forever', steps: [measure('outer', measure('inner', { sleep: '7s' }), { sleep: '4s' })] },
      ],
    },
    grower: {
      start: '120s',
      killOnOom: true,
      vmos: { heap: heap('600MiB') },
      steps: [measure('grow', { write: 'heap', rate: '10MiB/s' })],
    },
    small: hog('1s', '1MiB'),
  },
});

function traced(options, recomputed = true) {
  const result = runTrial(scenario, NO_INPUTS, 1, options);
  const trial = { cell: { variant: VARIANT, point: {}, parameters: {}, scenario }, result, recomputed };
  const heading = { run: 'abc', name: 'Test', engine: '2.0.0', seed: 1 };
  const { traceEvents, otherData } = JSON.parse([...traceText(heading, [trial, trial])].join(''));
  const events = traceEvents.filter(({ pid }) => pid === 1);
  const on = (track) => {
    const { tid } = events.find(({ name, args }) => name === 'thread_name' && args.name === track);
    return events.filter((event) => event.tid === tid && (event.ph === 'X' || event.ph === 'i'));
  };
  const named = (name) => events.filter((event) => event.name === name);
  return { result, traceEvents, on, named, notes: otherData.variants[0].notes };
}

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const endOf = ({ ts, dur }) => ts + dur;

const whole = traced(TRACE_RESOLUTION);
const saved = traced({}, false);

describe.each([
  ['simulated again', whole],
  ['as saved', saved],
])('a trace of trials %s', (_, { traceEvents, named, result }) => {
  it('names each process and track, and shares no track between processes', () => {
    expect(named('process_name')).toMatchObject([{ args: { name: VARIANT } }]);
    const tracks = traceEvents.filter(({ name }) => name === 'thread_name');
    const owners = new Map(tracks.map(({ tid, pid }) => [tid, pid]));
    expect(owners.size).toBe(tracks.length);
    expect(traceEvents.filter(({ tid, pid }) => owners.get(tid) !== pid)).toEqual([]);
  });

  it('has whole microseconds within the trial, and slices that nest', () => {
    const isTime = (us) => Number.isInteger(us) && us >= 0 && us <= 200e6;
    expect(traceEvents.filter(({ ts, dur = 0 }) => ![ts, dur, ts + dur].every(isTime))).toEqual([]);
    const slices = traceEvents.filter(({ ph }) => ph === 'X');
    const cross = (a, b) => a.tid === b.tid && a.ts < b.ts && b.ts < endOf(a) && endOf(a) < endOf(b);
    expect(slices.filter((a) => slices.some((b) => cross(a, b)))).toEqual([]);
  });

  it('has counters that agree with the metrics', () => {
    const { evictedPages, minFreeBytes, oomTimeMs } = result.metrics;
    expect(named('Total: evictedPages').at(-1)).toMatchObject({
      ph: 'C',
      ts: 200e6,
      args: { 'so far': evictedPages },
    });
    const least = named('Memory: Free, least in each step');
    expect(Math.min(...least.map(({ args }) => args.MiB))).toBe(minFreeBytes / 2 ** 20);
    const [oom] = named('OOM');
    expect(oom.ts).toBe(Math.round(oomTimeMs * 1000));
    const levelThen = named('Level, worst in each step (0 OOM, 4 Normal)').findLast(({ ts }) => ts < oom.ts);
    expect(levelThen.args).toEqual({ level: 0 });
    expect(named('Memory: Compressed')).toEqual([]);
  });
});

it('has every level, eviction, rescue and kill', () => {
  const { on, named, notes, result } = whole;
  const { metrics } = result;
  expect(notes).toEqual([]);
  expect(total(on('Pressure level').map(({ dur }) => dur))).toBe(200e6);
  expect(total(named('Critical').map(({ dur }) => dur)) / 1000).toBeCloseTo(metrics.criticalMs, 1);
  expect(named('Rescue')).toHaveLength(metrics.oomRescues);
  expect(named('Failed rescue')).toHaveLength(1);
  const evicted = (track) => total(on(track).map(({ args }) => args.evictedPages));
  expect(evicted('Rescues')).toBe(metrics.evictedPagesAtOom);
  expect(evicted('Evictions')).toBe(metrics.evictedPages - metrics.evictedPagesAtOom);
  expect(named('OOM kill')).toMatchObject([{ args: { process: 'grower' } }]);
});

it('gives each thread its spans, and ends those cut short where they were', () => {
  const { on, named, result } = whole;
  for (const { label, count, unfinished } of result.spans)
    expect([named(label).length, named(`${label} (cut short)`).length]).toEqual([count, unfinished]);
  expect(on('app[2]').slice(0, 2)).toMatchObject([
    { name: 'outer', dur: 11e6 },
    { name: 'inner', dur: 7e6 },
  ]);
  expect(on('app[2], on pressure')[0]).toMatchObject({ name: 'trim', dur: 9e6 });
  expect(on('grower').map(endOf)).toEqual([named('OOM kill')[0].ts]);
  expect(named('outer (cut short)').map(endOf)).toEqual([200e6, 200e6, 200e6]);
});

it('says what was capped, and draws no level where events are missing', () => {
  const { on, notes, result } = saved;
  expect(result.omittedEvents).toBeGreaterThan(0);
  expect(notes).toEqual([
    expect.stringMatching(/only what was saved.*no spans/),
    expect.stringMatching(/capped/),
  ]);
  expect(on('Trial').slice(1)).toMatchObject(notes.map((name) => ({ name })));
  const levels = on('Pressure level');
  const isTrue = (drawn) =>
    whole
      .on('Pressure level')
      .some((each) => each.name === drawn.name && each.ts <= drawn.ts && endOf(drawn) <= endOf(each));
  expect(levels.filter((drawn) => !isTrue(drawn))).toMatchObject([{ name: 'Events left out' }]);

  expect(traced({ ...TRACE_RESOLUTION, maxTimedSpans: 5 }).notes).toEqual([
    expect.stringMatching(/^Spans were capped: the trace has the first 5 of \d+ spans/),
  ]);
});

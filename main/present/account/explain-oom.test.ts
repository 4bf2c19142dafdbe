import { describe, expect, it } from 'vitest';
import { memoryTable } from './tables';
import { formatPages } from '@engine/analysis';
import { explainOom } from './explain-oom';
import { countedCensusAt } from '@engine/experiment/counted-census';
import { NO_INPUTS } from '@engine/workload/inputs';
import { BURST, simulatedRun } from '@engine/analysis/testing/simulated-run';

function pairOf(growth: string, text = BURST) {
  const run = simulatedRun(text, { seeds: 1, set: { growth } });
  const [prefetch, hinted] = run.trials.map((trial) => ({
    variant: trial.variant,
    result: run.loadResult(trial),
  }));
  return { prefetch, hinted, scenario: run.experiment.cells[0].scenario };
}

describe('a burst after a cold hinted set', () => {
  const { prefetch, hinted, scenario } = pairOf('40MiB/s');

  it('is put down to the pages that eviction made young', () => {
    const { headline, sentences, timeline, statePages } = explainOom(1, hinted, [prefetch]);
    expect(headline).toMatch(
      /^ALWAYS_NEED ran out of memory at 1\d\d\.\d\d s with seed 1: a rescue pass found nothing/,
    );
    expect(sentences.join(' ')).toContain(
      'had skipped 200 MiB of hinted pages, which made them young, and freed nothing',
    );
    expect(sentences.join(' ')).toContain('The largest VMO was "hog/heap"');
    expect(timeline.map(({ kind }) => kind).slice(-4)).toEqual(['eviction', 'level', 'rescue', 'oom']);
    expect(Object.values(statePages).reduce((a, b) => a + b)).toBe(hinted.result.totalPages);
  });

  it('shows the other variant up to that moment, exactly if given its census', () => {
    const atMs = hinted.result.census.timeMs;
    const census = countedCensusAt(scenario, NO_INPUTS, 1, atMs);
    const [sampled] = explainOom(1, hinted, [prefetch]).others;
    const account = explainOom(1, hinted, [{ ...prefetch, census }]);
    expect(sampled.sentences[0]).toMatch(/^PREFETCH survived this seed/);
    expect(sampled.sentences[3]).toMatch(/^After that it evicted 9\d(\.\d)? MiB/);
    expect(account.others[0].sentences[2]).toMatch(/^By then it had evicted 9\d(\.\d)? MiB/);
    expect(sampled.timeMs).toBe(Math.floor(atMs / 1000) * 1000);
    expect(sampled.timeline.at(-1)!.timeMs).toBeLessThanOrEqual(atMs);
    expect(account.others[0].timeMs).toBe(atMs);
    expect(account.others[0].sentences.at(-1)).toContain('it had 200 MiB less in active hinted pages');
    expect(memoryTable(account).rows).toContainEqual(['Active hinted', '200 MiB', '0 MiB']);
  });

  it('describes a survivor beside a trial that had already ended', () => {
    const account = explainOom(1, prefetch, [hinted]);
    expect(account.headline).toContain('did not run out of memory');
    expect(account.others[0].timeMs).toBe(hinted.result.metrics.oomTimeMs);
  });
});

it('says when nothing was left to evict, and folds the rescues before that', () => {
  const { prefetch } = pairOf('8MiB/s', BURST.replace('300MiB', '500MiB'));
  const { sentences, timeline } = explainOom(1, prefetch, []);
  expect(sentences[0]).toMatch(/^(No|Only .* of) clean file pages were left to evict/);
  expect(sentences[1]).toBe(
    `It had come through ${prefetch.result.metrics.oomRescues} rescues at the OOM level.`,
  );
  expect(timeline.some(({ text }) => /^\d+ recorded rescues since/.test(text))).toBe(true);
});

const onSystem = (system: string, heap: string) =>
  BURST.replace('{ memory: 512MiB }', `{ memory: 512MiB, ${system} }`).replace('300MiB', heap);

it.each(['40MiB/s', '400MiB/s'])('counts the rescues that it lists, when a job is killed at %s', (growth) => {
  const { prefetch } = pairOf(growth, onSystem('bootOptions: { kernel.oom.behavior: jobkill }', '500MiB'));
  const { sentences, timeline } = explainOom(1, prefetch, []);
  const [, listed] = /(\d+) recorded rescues/.exec(timeline.map(({ text }) => text).join())!;
  expect(sentences).toContain(`It had come through ${listed} rescues at the OOM level.`);
});

describe('with LRU compression', () => {
  const text = onSystem('presets: [memory_compression, lru_memory_compression]', '400MiB');
  const { prefetch, hinted, scenario } = pairOf('40MiB/s', text);

  it('takes the pages and the counters of another variant from one moment', () => {
    // Just before the first sample that shows any compression.
    const { timeMs, counters } = prefetch.result.series;
    const atMs = timeMs[counters.compressedPages.findIndex((pages) => pages > 0)] - 1;
    const failed = {
      ...hinted,
      result: { ...hinted.result, census: { ...hinted.result.census, timeMs: atMs } },
    };
    const census = countedCensusAt(scenario, NO_INPUTS, 1, atMs);
    const [exact] = explainOom(1, failed, [{ ...prefetch, census }]).others;
    const heldCompressed = exact.vmos.find(({ name }) => name === 'hog/heap')!.compressedPages;
    expect(heldCompressed).toBeGreaterThan(0);
    expect(exact.sentences[2]).toContain(`compressed ${formatPages(heldCompressed)}`);

    const [sampled] = explainOom(1, failed, [prefetch]).others;
    expect(sampled.statePages.compressed).toBe(0);
    expect(sampled.sentences[2]).not.toContain('compressed');
  });

  it('gives both figures that make a holder the largest', () => {
    const { sentences, vmos } = explainOom(1, hinted, []);
    expect(vmos[0].residentPages).toBeLessThan(vmos[1].residentPages);
    expect(sentences).toContainEqual(
      expect.stringMatching(/VMO was "hog\/heap".* 117 MiB resident and 145 MiB compressed/),
    );
  });
});

describe('on other systems', () => {
  function told(system, { text = BURST, variant = 'ALWAYS_NEED' } = {}) {
    const changed = text.replace('{ memory: 512MiB }', `{ memory: 512MiB, ${system} }`);
    const run = simulatedRun(changed, { seeds: 1, set: { growth: '40MiB/s' } });
    const index = run.trials.findIndex((trial) => trial.variant === variant);
    const result = run.loadResult(run.trials[index]);
    const account = explainOom(
      1,
      { variant, result, system: run.experiment.cells[index].scenario.system },
      [],
    );
    return [account.headline, ...account.sentences, ...account.timeline.map((entry) => entry.text)].join(' ');
  }

  it('says why a rescue failed although lru-action freed memory (AGE-7)', () => {
    const text = BURST.replace('300MiB', '400MiB');
    expect(told('presets: [memory_compression, lru_memory_compression]', { text })).toMatch(
      /Free memory rose to \d+(\.\d)? MiB during that rescue/,
    );
    expect(told('presets: []', { text })).not.toContain('lru-action');
  });
  const IDLE_MAPPED = BURST.replace('{ op: $hint, vmo: libs }', '{ read: libs }');
  const KEPT_TABLES = 'bootOptions: { kernel.page-scanner.page-table-eviction-policy: never }';

  it('says nothing of what the system lacks', () => {
    expect(told('arch: arm64')).not.toMatch(/x64|harvest|loan|killer|filesystem/);
  });

  it('blames the unmap on x64, where no page was hinted', () => {
    const text = told(`arch: x64, ${KEPT_TABLES}`, { text: IDLE_MAPPED, variant: 'PREFETCH' });
    expect(text).toMatch(/About 200 MiB had turned from inactive to active around .*: on x64/);
    expect(text).not.toContain('hinted');
  });

  it('does not blame x64 for what the hint did', () => {
    expect(told('arch: x64')).toMatch(/^(?!.*x64).*which made them young/);
  });

  it('does not say that a skip made pages young under hint_keeps_age', () => {
    expect(told('policies: { hint_keeps_age: true }')).toMatch(/^(?!.*young).*skipped .* of hinted pages\./);
  });

  it('names slow harvests and loanable memory', () => {
    const text = told('costs: { harvest: 300ms }, loanable: 8MiB, presets: [contiguous_physical_pages]');
    expect(text).toContain('which takes 300 ms here');
    expect(text).toMatch(/The 8(\.0+)? MiB of loanable memory never counts as free/);
  });
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadImage } from '@napi-rs/canvas';
import { describe, expect, it } from 'vitest';
import { analyseRun } from '@engine/analysis';
import { NO_PREMISES } from '@main/present';
import { answerOf } from '@main/present/testing/sentences';
import { worded } from '@main/studies/blocks';
import { parseSearch } from '@main/studies/search/search-spec';
import { planSearch } from '@main/studies/search/plan-search';
import { BURST, simulatedRun } from '@engine/analysis/testing/simulated-run';
import {
  buildReport,
  chartNames,
  type ReportFormat,
  type ReportOptions,
  type ReportRun,
  type ReportSubject,
} from '.';
import { ZIRCON_REVISIONS } from './zircon-revisions';

const run = simulatedRun(BURST, { seeds: 6 });
const subject: ReportSubject = { kind: 'run', run };

async function textOf(about: ReportSubject, format: ReportFormat, options?: ReportOptions) {
  const [{ content }] = await buildReport(about, format, 'report', options);
  return typeof content === 'string' ? content : [...content].join('');
}

const headings = (html: string) => [...html.matchAll(/<h2>(.*?)<\/h2>/g)].map((match) => match[1]);

describe('an HTML report', () => {
  it('is short, has the answer of the analysis, and needs nothing else', async () => {
    const html = await textOf(subject, 'html', { title: 'For the RFC', notes: 'First.\n\nSecond.' });
    expect(headings(html)).toEqual(['One OOM explained', 'Appendix']);
    expect(html).toContain('<h1>For the RFC</h1>');
    expect(html).toContain('has not been calibrated on a device');
    expect(html).toContain('<pre>--seeds 6</pre>');
    expect(html.match(/format: 1/g)).toHaveLength(1);
    expect(html).not.toMatch(/<script|<link|Hypothetical|(src="|url\()(?!data:)/);
  });

  it('has a first page that stands alone, with the workload and no commit', async () => {
    const [first] = (await textOf(subject, 'html', { notes: 'We recommend PREFETCH.' })).split('<h2>');
    const text = first.replace(/base64,[^")]*/g, '');
    expect(text).toMatch(/>\d{4}-\d\d-\d\d · Simulated/);
    for (const part of [
      run.experiment.question,
      answerOf(analyseRun(run)),
      'We recommend',
      '2 processes',
      '512 MiB of RAM',
    ])
      expect(text).toContain(part);
    expect(text.match(/<img/g)).toHaveLength(3);
    expect(text).not.toMatch(/\b[0-9a-f]{12}\b/);
  });

  it('has every detail in full, and contents that lead to each', async () => {
    const html = await textOf(subject, 'html', { full: true });
    expect(headings(html)).toEqual([
      ...['Contents', 'One OOM explained', 'Over time', 'Sweep', 'Spans'],
      ...['Intervals and tests', 'While both were alive', 'Appendix'],
    ]);
    const names = (pattern: RegExp) => [...html.matchAll(pattern)].map(([, name]) => name);
    expect(names(/href="#(.*?)"/g)).toEqual(names(/" id="(.*?)"/g));
  });

  it('lists the settings that are not defaults, and in full the defaults too', async () => {
    const options = 'bootOptions: kernel.compression.strategy=lz4 kernel.compression.storage-strategy=slot';
    const text = BURST.replace('memory: 512MiB', `memory: 512MiB, ${options}`);
    const about = { kind: 'run', run: simulatedRun(text, { seeds: 1 }) };
    const brief = await textOf(about, 'html');
    expect(brief).toMatch(/kernel.compression.strategy<\/td><td>lz4</);
    expect(brief).not.toContain('kernel.compression.threshold');
    const html = await textOf(about, 'html', { full: true });
    expect(html).toContain('compressibility 60%; incompressible 0%; zero 0%');
    expect(html).toMatch(/kernel.compression.threshold<\/td><td>70<\/td><td>70</);
    expect(html).toContain('pattern sequential');
  });

  it('names the revisions that the model documents', () => {
    const model = readFileSync(join(import.meta.dirname, '../../docs/model.md'), 'utf8');
    for (const { commit, confirmed } of ZIRCON_REVISIONS)
      expect(model).toContain(`${confirmed ? '|' : 'later than'} ${commit}`);
  });

  it('opens a comparison with the settings that differ, and marks hypothetical ops', async () => {
    const text = BURST.replace('hint: always_need', 'hint: commit_as_read');
    const other = {
      ...simulatedRun(text, { seeds: 2, set: { growth: '40MiB/s' } }),
      id: 'other',
      engineVersion: '9.0.0',
    };
    const html = await textOf({ kind: 'comparison', runs: [run, other] }, 'html', { full: true });
    expect(html.split('<nav')[0]).toContain('The runs differ in');
    expect(headings(html)).toContain('What differs');
    expect(html).toContain('<td>engine version</td><td>1.0.0</td><td>9.0.0</td>');
    expect(html).toContain('Hypothetical: Zircon has no commit_as_read');
    expect(html).toContain('--seeds 2 --set growth=40MiB/s');
  });

  it('gives a search its own chart, table and command', async () => {
    const spec = parseSearch('growth=4MiB/s..40MiB/s', run.experiment.variants, { seeds: 6 });
    const { result } = planSearch(spec, [{ variant: 'PREFETCH', value: spec.low, seed: 1, oom: false }]);
    const found = { kind: 'search', result: worded('search', result, NO_PREMISES) };
    const command = { name: 'find', flags: ['--vary', 'growth=4MiB/s..40MiB/s'] };
    const search: ReportSubject = { kind: 'run', run: { ...run, found, command } };
    const html = await textOf(search, 'html', { full: true });
    expect(chartNames(search)[0]).toBe('threshold');
    expect(headings(html)).toContain('Values tried');
    expect(html).toContain('--vary growth=4MiB/s..40MiB/s');
  });

  it('is refused for a run with no trial', async () => {
    await expect(textOf({ kind: 'run', run: { ...run, trials: [] } }, 'html')).rejects.toThrow(
      'no finished trial',
    );
  });
});

it('writes Markdown whose every image is among its files', async () => {
  const [{ content }, ...images] = await buildReport(subject, 'markdown', 'my rfc (2).md');
  const links = [...String(content).matchAll(/^!\[.*\]\((.*)\)$/gm)].map((match) =>
    decodeURIComponent(match[1]),
  );
  expect(links).toEqual(images.map(({ name }) => name));
  expect(links.slice(0, 3)).toEqual(
    ['sweep-oom', 'sweep-eviction', 'sweep-pager-traffic'].map((id) => `my rfc (2)-${id}.png`),
  );
});

it('draws a chart at print resolution, and suggests a misspelt name', async () => {
  const [{ content }] = await buildReport(subject, 'png', 'chart.png', { chart: 'survival' });
  expect((await loadImage(content as Uint8Array)).width).toBeGreaterThan(2000);
  await expect(textOf(subject, 'png', { chart: 'survivle' })).rejects.toThrow('Did you mean "survival"?');
});

describe('CSV', () => {
  const records = (csv: string) => {
    const [head, ...rows] = csv
      .trimEnd()
      .split('\n')
      .map((line) => line.split(','));
    return rows.map((row) => Object.fromEntries(head.map((name, column) => [name, row[column]])));
  };

  it('has every trial in order, with units', async () => {
    const rows = records(
      await textOf({ kind: 'run', run: { ...run, trials: run.trials.toReversed() } }, 'trials-csv'),
    );
    expect(rows).toMatchObject(
      run.trials.map(({ variant, point, seed, metrics, spans }) => ({
        variant,
        'point.growth': point.growth,
        seed: String(seed),
        oom: String(metrics.oom),
        'oomTimeMs (ms)': String(metrics.oomTimeMs ?? ''),
        'evictedPages (pages)': String(metrics.evictedPages),
        'span.load.mean (ms)': String(spans[0].meanMs),
      })),
    );
  });

  it('has every sample of every series', async () => {
    const rows = records(await textOf(subject, 'series-csv'));
    const expected = run.trials.flatMap((trial) => run.loadSeries(trial).minFreePages);
    expect(rows.map((row) => Number(row['minFree (pages)']))).toEqual(expected);
  });
});

describe("users' text", () => {
  const NAME = '=1+2 <b>"x"</b> | *a* [l](u)';
  const odd: ReportRun = {
    ...simulatedRun(`${BURST.replace('ALWAYS_NEED:', `'${NAME}':`)}# \`\`\` </pre>`, {
      seeds: 1,
      set: { growth: '40 MiB/s' },
    }),
    name: ' @a;=b é',
    file: "it's.yaml",
  };
  const about: ReportSubject = { kind: 'run', run: odd };
  const options = { title: '</title><i>', notes: '# no heading\n- no list\n1. nor this\n<i>&amp;\n===' };

  it('stays text in HTML', async () => {
    const html = await textOf(about, 'html', options);
    expect(html).not.toMatch(/<b>|<i>|"x"/);
    expect(html).toContain('&lt;i&gt;&amp;amp;');
    expect(html).toContain(`--seeds 1 --set 'growth=40 MiB/s'`);
  });

  it('stays text in Markdown', async () => {
    const markdown = await textOf(about, 'markdown', options);
    expect(markdown).toContain(
      '\\# no heading  \n\\- no list  \n1\\. nor this  \n&lt;i&gt;&amp;amp;  \n\\===',
    );
    expect(markdown).toContain('=1+2 &lt;b&gt;"x"&lt;/b&gt; \\| \\*a\\* \\[l\\](u)');
    expect(markdown.replace(/^````\n[^]*\n````$/m, '')).not.toMatch(/<b>|<i>|<\/pre>/);
  });

  it.each(['trials-csv', 'series-csv'] as const)('is no formula in %s', async (format) => {
    const csv = await textOf(about, format);
    expect(csv).toContain(`run,"' @a;=b é","'=1+2 <b>""x""</b>`);
    expect(csv[0]).toBe('\ufeff');
  });
});

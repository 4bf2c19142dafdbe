/** What an import assumed stays with the experiment, its runs, their studies, comparisons and reports. */
import { expect, it } from 'vitest';
import { fixturePath } from '../import/testing/files';
import { SHIPPED_SMALL, testLab } from './testing/test-lab';

const main = ({ verdicts }) =>
  verdicts.flatMap(({ assumption, text }) => (assumption === 'main' ? text : []));

it("keeps an import's assumptions in its run and report, with the values that ran", async () => {
  const { lab, call, run, exportText } = testLab();
  const { experiment, account } = await lab.importPaths([fixturePath('abridged-mm2.json')]);
  const set = { memory: '900MiB', growth: '80MiB/s' };
  const source = { text: experiment.text, base: { experiment: experiment.id } };
  const { id } = await run({ ...source, overrides: { seeds: 1, set } });

  const analysis = await call('analyseRun', { id });
  const premise = 'an invented burst, 900 MiB of RAM (the device has 1,024 MiB) and 364 MiB of file data';
  expect(analysis.verdicts[0].text).toMatch(/^Assuming an invented burst/);
  expect(analysis.verdicts.map(({ text }) => text).join()).toContain(premise);
  expect(main(analysis)).toEqual([
    expect.stringMatching(/burst is invented.* 80 MiB\/s/),
    expect.stringContaining('RAM is set to 900 MiB'),
    expect.stringContaining('300 MiB as reclaimable'),
  ]);
  const doubts = account.filter((line) => /^(Assumed|Skipped|Warning): /.test(line));
  expect(analysis.verdicts.filter(({ assumption }) => assumption)).toHaveLength(doubts.length);

  const elsewhere = testLab();
  await elsewhere.importRuns(await exportText({ ids: [id], format: 'json' }));
  const report = await elsewhere.exportText({ ids: [id], format: 'md' });
  const [firstPage, rest] = report.split('## Appendix');
  expect(firstPage).toContain(premise);
  expect(rest).toContain('No file gives the architecture, so it is taken to be arm64');
  expect(rest.match(/300 MiB as reclaimable/g)).toHaveLength(2);
});

it('repeats them in a search, in advice and in a comparison', async () => {
  const { call, run, finished } = testLab();
  const text = `${SHIPPED_SMALL.text}\nassuming: a guess\nassumptions: ['It has \${system.arch}, for $5 or $none.']\n`;
  const source = { ...SHIPPED_SMALL, text, overrides: { seeds: 1 } };
  const [arm, x64] = [
    await run(source),
    await run({ ...source, overrides: { seeds: 1, set: { 'system.arch': 'x64' } } }),
  ];
  const advice = await finished(call('startInquiry', { ...source, kind: 'advice' }));
  const range = { parameter: 'system.wired', low: '1MiB', high: '8MiB' };
  const pinned = { seeds: 1, set: (await call('getRun', { id: arm.id })).points[0] };
  const search = await finished(call('startSearch', { ...source, ...range, overrides: pinned }));

  for (const [result, arch] of [
    [await call('compareRuns', { ids: [arm.id, x64.id] }), 'arm64 or x64'],
    [(await call('getInquiry', { id: advice.id })).advice, 'arm64'],
    [await call('getSearch', { id: search.id }), 'arm64'],
  ]) {
    expect(result.verdicts[0].text).toMatch(/^Assuming a guess, /);
    expect(main(result)).toEqual([`It has ${arch}, for $5 or $none.`]);
  }
});

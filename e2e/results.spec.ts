import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { latestRun, saveRun } from './steps/experiments';
import {
  answer,
  block,
  burstExperiment,
  chart,
  choose,
  expectDrawn,
  openRoute,
  section,
  unfold,
} from './steps/results';
import { button, expectAccessibleInBothThemes, expectStatus, field, openInEditor } from './steps/window';
import { expect, test } from './support';

test('the three charts are on the first screen, and fill in while the run goes on', async ({ app, page }) => {
  await openInEditor(app, burstExperiment('Live', 100_000));
  await button(page, /^Run/).click();
  await expect(answer(page)).toContainText('So far');
  await expect(answer(page)).toContainText('PREFETCH does better than ALWAYS_NEED');
  for (const id of ['oom', 'eviction', 'pager-traffic'])
    await expect(chart(page, id)).toBeInViewport({ ratio: 0.99 });
  await expectDrawn(chart(page, 'oom'));

  const trialsCharted = async () => {
    const alt = await chart(page, 'oom').getAttribute('aria-label');
    return Number(/of ([\d,]+) trials/.exec(alt)[1].replaceAll(',', ''));
  };
  const soFar = await trialsCharted();
  await expect.poll(trialsCharted).toBeGreaterThan(soFar);

  await button(page, 'Cancel').click();
  await expect(page.getByText('Resume carries on from there')).toBeVisible();
  const { trials } = await latestRun(app);
  await expect.poll(trialsCharted).toBe(trials.filter(({ variant }) => variant === 'PREFETCH').length);
});

test('a run shows its figures, explains them, saves a chart and takes more seeds', async ({ app, page }) => {
  const { id } = await saveRun(app, burstExperiment('Burst', 8));
  await openRoute(page, `/runs/${id}`);
  await expect(chart(page, 'oom')).toHaveAccessibleName(
    /PREFETCH: 0% \(0 to 32%\).*ALWAYS_NEED: 100% \(68 to 100%\)/,
  );
  await expectAccessibleInBothThemes(page);

  const image = readFileSync(
    await app.saveFile(() => button(page, 'Save “OOM likelihood” as an image').click()),
  );
  expect(image.subarray(1, 4).toString()).toBe('PNG');
  expect(image.readUInt32BE(16), 'width in pixels').toBe(2160);

  for (const name of ['Over time', 'Spans']) await unfold(page, name);
  for (const name of ['free-memory', 'survival', 'span-1']) await expectDrawn(chart(page, name));
  await button(page, 'Zoom to watermarks').click();
  await expect(button(page, 'Zoom to watermarks')).toHaveAttribute('aria-pressed', 'true');

  await button(page.getByRole('navigation', { name: 'Sections' }), 'Intervals and tests').click();
  const differences = section(page, 'Intervals and tests');
  await expect(differences).toBeFocused();
  await expect(differences.getByRole('row', { name: /^OOM likelihood/ })).toContainText(
    /\+100 points.*worse/,
  );
  await expect(differences).toContainText('An OOM cut short 8 of 16 trials');
  await differences.getByText('Pager traffic', { exact: true }).focus();
  await page.keyboard.press('Shift+Tab');
  await expect(
    page.getByRole('tooltip', { name: 'Pager-backed pages freed by eviction.' }).locator('div').first(),
  ).toBeVisible();
  await choose(page, 'Baseline', 'ALWAYS_NEED');
  await expect(differences.getByRole('row', { name: /^OOM likelihood/ })).toContainText(
    /-100 points.*better/,
  );

  await unfold(page, 'Settings');
  await expect(
    section(page, 'Settings').getByRole('row', { name: /kernel\.oom\.critical-mb/ }),
  ).toContainText('14');
  await page.getByRole('tab', { name: 'Experiment text' }).click();
  await expect(section(page, 'Settings')).toContainText('start: { uniform: [120s, 135s] }');

  await button(page, 'Add seeds').click();
  await field(page, 'Seeds to add').fill('8');
  await button(page, 'Add and run').click();
  await expect(chart(page, 'oom')).toHaveAccessibleName(/ALWAYS_NEED: 100% \(81 to 100%\), 16 of 16 trials/);
  await expectStatus(page, 'Completed');
  await expect((await unfold(page, 'Seeds')).getByRole('link')).toHaveCount(16);
});

test('the window, the terminal and a report say the same', async ({ app, page }) => {
  const text = burstExperiment('Plane', 8, 'growth: [1MiB/s, 80MiB/s], heap: [4MiB, 40MiB]');
  const { id } = await saveRun(app, text);
  await openRoute(page, `/runs/${id}`);
  await expect(answer(page)).toContainText('ALWAYS_NEED');
  const squeezed = (words: string) => words.replace(/[\s|*-]+/g, '');
  const terminal = (await app.cli('show', id)).stdout;
  await app.cli('export', id, '--output', 'report.md');
  await app.cli('export', id, '--output', 'report.html');
  const read = (name: string) => readFileSync(join(app.folder, name), 'utf8');
  const surfaces = [
    terminal,
    read('report.md').replaceAll('---:', ''),
    read('report.html').replace(/<[^>]*>/g, ''),
  ];

  for (const name of ['map', 'scorecard', 'small-print'])
    await expect(block(page, name)).toBeInViewport({ ratio: 1 });
  for (const shown of [
    answer(page),
    ...['map', 'scorecard', 'small-print'].map((name) => block(page, name)),
  ]) {
    const words = squeezed(await shown.innerText());
    for (const surface of surfaces) expect(squeezed(surface)).toContain(words);
  }
  const lines = terminal.trimEnd().split('\n');
  expect(lines.length).toBeLessThanOrEqual(30);
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(100);
});

test('the second basis is a click away, and an address can ask for it', async ({ app, page }) => {
  const { id } = await saveRun(app, burstExperiment('Burst', 3));
  await openRoute(page, `/runs/${id}?basis=alive`);
  const evicted = (name: string, label: string) =>
    block(page, name).getByRole('row', { name: label }).first().getByRole('cell').first().innerText();
  const alive = await evicted('alive-1', 'Evicted pages');
  await expect(chart(page, 'eviction-alive-1')).toHaveAccessibleName(new RegExp(`PREFETCH: ${alive}`));
  const whole = await evicted('scorecard', 'Evicted');
  await expect(chart(page, 'eviction')).toHaveAccessibleName(new RegExp(`PREFETCH: ${whole}`));
  expect(alive).not.toBe(whole);
});

test('a sweep of two axes has a map and heat maps, whose cells choose the point', async ({ app, page }) => {
  const { id } = await saveRun(
    app,
    burstExperiment('Plane', 8, 'growth: [1MiB/s, 80MiB/s], heap: [4MiB, 40MiB]'),
  );
  await openRoute(page, `/runs/${id}`);
  await expect(block(page, 'map').getByRole('button')).toHaveText(['ties', /./, 'ties', 'loses: more OOMs']);
  await block(page, 'map').getByRole('button').nth(1).click();
  await expect(block(page, 'scorecard')).toContainText('At growth = 1MiB/s, heap = 40MiB');

  await unfold(page, 'Sweep');
  const map = chart(page, 'heat-oom-2');
  await expect(map).toHaveAccessibleName(/At 80MiB\/s and 4MiB: 0%.*At 80MiB\/s and 40MiB: 100%/);
  await expectDrawn(map);
  await expectAccessibleInBothThemes(page);

  const { width, height } = await map.boundingBox();
  await map.click({ position: { x: 0.35 * width, y: 0.6 * height } });
  await expect(await unfold(page, 'Seeds')).toContainText('at growth = 1MiB/s, heap = 4MiB');
  await choose(page, 'heap', '40MiB');
  await expect(section(page, 'Seeds')).toContainText('at growth = 1MiB/s, heap = 40MiB');

  await unfold(page, 'All metrics');
  await choose(page, 'Metric', /^Least free/);
  await expect(chart(page, 'heat-min-free-bytes-1')).toHaveAccessibleName(/At 1MiB\/s and 4MiB: \d/);
});

test('a threshold search shows each variant’s edge and opens its seeds', async ({ app, page }) => {
  const file = app.writeFile('search.yaml', burstExperiment('Edge', 1));
  const { status, stderr } = await app.cli(
    'find',
    file,
    '--vary',
    'heap=8MiB..72MiB',
    '--seeds',
    '8',
    '--target',
    '50%',
  );
  expect(status, stderr).toBe(0);
  await openRoute(page, '/runs/latest');
  await expectDrawn(chart(page, 'threshold'));
  // Of 64 MiB, 3 to 5 must stay free, and ALWAYS_NEED makes its 32 too young to evict.
  await expect(page.getByRole('row', { name: /^ALWAYS_NEED/ })).toContainText(/2[89](\.\d+)? MiB and below/);
  await expect(page.getByRole('row', { name: /^PREFETCH/ })).toContainText(/5[89](\.\d+)? MiB and below/);
  await expectAccessibleInBothThemes(page);

  await unfold(page, 'Seeds');
  await choose(page, 'heap', '72 MiB');
  await page.getByRole('link', { name: /^Seed 1: PREFETCH OOM/ }).click();
  await expect(page.getByRole('tabpanel')).toContainText('PREFETCH ran out of memory');
});

test('an address that names no run or seed says where to go', async ({ app, page }) => {
  await openRoute(page, '/runs/nothing');
  await expect(page.getByText('There is no such run')).toBeVisible();
  const { id } = await saveRun(app, burstExperiment('Burst', 1));
  await openRoute(page, `/runs/${id}/seeds/99?point=7`);
  await expect(page.getByText('This seed has no finished trial here')).toBeVisible();
  await openRoute(page, `/compare?runs=${id},${id}`);
  await expect(page.getByText('Choose the runs to compare')).toBeVisible();
});

import { readFileSync } from 'node:fs';
import { latestRun, saveRun } from './steps/experiments';
import { burstExperiment, chart, choose, expectDrawn, openRoute, section, verdict } from './steps/results';
import { button, expectAccessibleInBothThemes, expectStatus, field, openInEditor } from './steps/window';
import { expect, test } from './support';

test('the three charts are on the first screen, and fill in while the run goes on', async ({ app, page }) => {
  await openInEditor(app, burstExperiment('Live', 100_000));
  await button(page, /^Run/).click();
  await expect(verdict(page)).toContainText('Verdict so far');
  await expect(verdict(page)).toContainText('ALWAYS_NEED runs out of memory more often than PREFETCH');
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

  for (const name of ['free-memory', 'survival', 'span-1']) await expectDrawn(chart(page, name));

  await button(page, 'Differences').click();
  const differences = section(page, 'Differences');
  await expect(differences).toBeFocused();
  await expect(differences.getByRole('row', { name: /^OOM likelihood/ })).toContainText(
    /\+100 points.*worse/,
  );
  await expect(differences).toContainText(
    'cut short by an OOM, which had less time to count: 8 trials of ALWAYS_NEED',
  );
  await differences.getByText('Pager traffic', { exact: true }).focus();
  await page.keyboard.press('Shift+Tab');
  await expect(
    page.getByRole('tooltip', { name: 'Pager-backed pages freed by eviction.' }).locator('div').first(),
  ).toBeVisible();
  await choose(page, 'Baseline', 'ALWAYS_NEED');
  await expect(differences.getByRole('row', { name: /^OOM likelihood/ })).toContainText(
    /-100 points.*better/,
  );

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
  await expect(section(page, 'Seeds').getByRole('link')).toHaveCount(16);
});

test('one switch sets the basis of the charts and the table', async ({ app, page }) => {
  const text = burstExperiment('Three', 3, 'growth: [1MiB/s, 80MiB/s]').replace(
    '  ALWAYS_NEED:',
    '  COMMIT: { hint: commit }\n$&',
  );
  await openRoute(page, `/runs/${(await saveRun(app, text)).id}?point=1`);
  const row = section(page, 'Differences').getByRole('row', { name: /^Evicted pages/ });
  const agreedMean = async () => {
    const mean = await row.getByRole('cell').first().innerText();
    await expect(chart(page, 'sweep-eviction')).toHaveAccessibleName(new RegExp(`PREFETCH: [^;]*; ${mean}`));
    return mean;
  };
  const whole = await agreedMean();
  await expect(page.locator('[data-chart="sweep-eviction"]')).toContainText(
    'Whole trials. § Includes trials cut short',
  );

  await button(page, 'While both were alive').first().click();
  await expect(row).toContainText('†');
  expect(await agreedMean()).not.toBe(whole);
  await expect(chart(page, 'sweep-eviction')).not.toHaveAccessibleName(/COMMIT/);
  await choose(page, 'Pair', /^COMMIT/);
  await expect(row).not.toContainText('†');
  expect(await agreedMean()).toBe(whole);
});

test('a sweep of two axes is a heat map whose cells choose the point', async ({ app, page }) => {
  const { id } = await saveRun(
    app,
    burstExperiment('Plane', 2, 'growth: [1MiB/s, 80MiB/s], heap: [4MiB, 40MiB]'),
  );
  await openRoute(page, `/runs/${id}`);
  await expect(chart(page, 'sweep-oom')).toHaveAccessibleName(
    /ALWAYS_NEED: 0% .* at 1MiB\/s; 100% .* at 80MiB\/s/,
  );
  const map = chart(page, 'heat-oom-2');
  await expect(map).toHaveAccessibleName(/At 80MiB\/s and 4MiB: 0%.*At 80MiB\/s and 40MiB: 100%/);
  await expectDrawn(map);
  await expectAccessibleInBothThemes(page);

  const { width, height } = await map.boundingBox();
  await map.click({ position: { x: 0.35 * width, y: 0.6 * height } });
  await expect(section(page, 'Seeds')).toContainText('at growth = 1MiB/s, heap = 4MiB');
  await choose(page, 'heap', '40MiB');
  await expect(section(page, 'Seeds')).toContainText('at growth = 1MiB/s, heap = 40MiB');

  await choose(page, 'Metric', /^Pager traffic/);
  await expect(chart(page, 'heat-pager-traffic-1')).toHaveAccessibleName(/At 1MiB\/s and 4MiB: 32 MiB/);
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

import { readFileSync } from 'node:fs';
import { saveRun } from './steps/experiments';
import {
  answer,
  block,
  burstExperiment,
  chart,
  choose,
  expectDrawn,
  openRoute,
  unfold,
} from './steps/results';
import { button, expectAccessibleInBothThemes, goTo } from './steps/window';
import { expect, test } from './support';

test('saved runs are compared against any baseline, and the comparison is exported', async ({
  app,
  page,
}) => {
  await saveRun(app, burstExperiment('Small', 8));
  await saveRun(app, burstExperiment('Roomy', 8).replace('memory: 64MiB', 'memory: 128MiB'));
  await goTo(page, 'Saved runs');
  for (const name of ['Small', 'Roomy']) await page.getByRole('row', { name }).getByRole('checkbox').check();
  await expect(page.getByRole('columnheader', { name: 'memory' })).toBeVisible();
  await expect(page.getByRole('row', { name: 'Roomy' })).toContainText('128MiB');
  await button(page, /^Compare/).click();

  await expect(block(page, 'what-differs-note')).toHaveText(/memory \(64MiB → 128MiB\)/);
  await expect(answer(page)).toContainText(
    'ALWAYS_NEED (memory 128MiB) does better than ALWAYS_NEED (memory 64MiB)',
  );
  await expect(block(page, 'scorecard').getByRole('columnheader')).toHaveCount(4);
  await expectDrawn(chart(page, 'oom'));
  await unfold(page, 'What differs');
  const settings = block(page, 'differing-settings');
  await expect(settings.getByRole('row')).toHaveText([
    /memory 64MiB.*memory 128MiB/,
    /memory\s*64MiB\s*128MiB/,
  ]);
  await expect(await unfold(page, 'One OOM explained')).toContainText(
    /ALWAYS_NEED \(memory 64MiB\) ran out of memory.*\(memory 128MiB\) survived.*64 MiB more RAM/,
  );
  await expectAccessibleInBothThemes(page);

  await choose(page, 'Baseline', /^PREFETCH \(memory 128MiB\)/);
  await expect(settings.getByRole('row').first()).toHaveText(/memory 128MiB.*memory 64MiB/);
  const claim = 'PREFETCH (memory 128MiB) does better than ALWAYS_NEED (memory 64MiB)';
  await expect(answer(page)).toContainText(claim);
  await expect(await unfold(page, 'Intervals and tests')).toContainText('+100 points');

  await button(page, 'Export').click();
  const report = await app.saveFile(() => button(page.getByRole('dialog'), 'Export').click());
  expect(readFileSync(report, 'utf8')).toContain(claim);
});

test('runs of different workloads are said not to be paired', async ({ app, page }) => {
  const first = await saveRun(app, burstExperiment('Large heap', 2));
  const second = await saveRun(app, burstExperiment('Small heap', 2).replace('heap: 40MiB', 'heap: 4MiB'));
  await openRoute(page, `/compare?runs=${first.id},${second.id}`);
  await expect(await unfold(page, 'Intervals and tests')).toContainText(/not paired by seed.*Fisher/s);
});

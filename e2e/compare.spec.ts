import { readFileSync } from 'node:fs';
import { saveRun } from './steps/experiments';
import { burstExperiment, chart, choose, expectDrawn, openRoute, section, verdict } from './steps/results';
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

  const settings = section(page, 'Settings that differ');
  await expect(settings).toBeInViewport();
  await expect(settings.getByRole('row')).toHaveText([
    /memory 64MiB.*memory 128MiB/,
    /memory\s*64MiB\s*128MiB/,
  ]);
  await expect(settings).toContainText('The workloads match, so trials are paired by seed.');
  await expect(verdict(page)).toContainText(
    'ALWAYS_NEED (memory 128MiB) runs out of memory less often than ALWAYS_NEED (memory 64MiB)',
  );
  await expectDrawn(chart(page, 'oom'));
  await expect(section(page, 'Differences').getByRole('tab', { selected: true })).toHaveText(/ALWAYS_NEED/);
  await expect(section(page, 'One OOM explained')).toContainText(
    /ALWAYS_NEED \(memory 64MiB\) ran out of memory.*\(memory 128MiB\) survived.*64 MiB more RAM/,
  );
  await expectAccessibleInBothThemes(page);

  await choose(page, 'Baseline', /^PREFETCH \(memory 128MiB\)/);
  await expect(settings.getByRole('row').first()).toHaveText(/memory 128MiB.*memory 64MiB/);
  await expect(verdict(page)).toContainText(
    'ALWAYS_NEED (memory 64MiB) runs out of memory more often than PREFETCH (memory 128MiB)',
  );
  const differences = section(page, 'Differences');
  await differences.getByRole('tab', { name: 'ALWAYS_NEED (memory 64MiB)' }).click();
  await expect(differences.getByRole('row', { name: /^OOM likelihood/ })).toContainText('+100 points');

  await button(page, 'Export').click();
  const report = await app.saveFile(() => button(page.getByRole('dialog'), 'Export').click());
  expect(readFileSync(report, 'utf8')).toContain(
    'ALWAYS_NEED (memory 64MiB) runs out of memory more often than PREFETCH (memory 128MiB)',
  );
});

test('runs of different workloads are said not to be paired', async ({ app, page }) => {
  const first = await saveRun(app, burstExperiment('Large heap', 2));
  const second = await saveRun(app, burstExperiment('Small heap', 2).replace('heap: 40MiB', 'heap: 4MiB'));
  await openRoute(page, `/compare?runs=${first.id},${second.id}`);
  await expect(section(page, 'Settings that differ')).toContainText('Not paired by seed');
  await expect(section(page, 'Differences')).toContainText('compared as independent samples');
});

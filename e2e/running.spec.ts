import type { Page } from '@playwright/test';
import { ENDLESS } from '../main/lab/testing/experiments';
import { endlessExperiment, latestRun, savedRuns, saveRun, tinyExperiment } from './steps/experiments';
import { burstExperiment } from './steps/results';
import {
  button,
  expectAccessibleInBothThemes,
  expectStatus,
  field,
  goTo,
  openInEditor,
} from './steps/window';
import { expect, test, type LabApp } from './support';

async function trialsDone(page: Page): Promise<number> {
  const text = await page
    .getByRole('navigation')
    .getByText(/^[\d,]+ of [\d,]+$/)
    .innerText();
  return Number(text.split(' ')[0].replaceAll(',', ''));
}

async function startEndlessRun(app: LabApp): Promise<void> {
  await openInEditor(app, endlessExperiment());
  await button(app.page, 'Run').click();
  await expect.poll(() => trialsDone(app.page)).toBeGreaterThan(0);
}

test('cancel keeps the finished trials, and resume carries on from them', async ({ app, page }) => {
  await startEndlessRun(app);
  // The second click lands on Resume.
  await button(page, 'Cancel').dblclick({ delay: 150 });
  await expectStatus(page, 'Cancelled');
  const kept = await latestRun(app);
  expect(kept.trials.length).toBeGreaterThan(0);

  await button(page, 'Resume').click();
  await expect.poll(() => trialsDone(page)).toBeGreaterThan(kept.trials.length);
  await button(page, 'Cancel').click();
  await expectStatus(page, 'Cancelled');
  const resumed = await latestRun(app);
  expect(resumed.id).toBe(kept.id);
  expect(resumed.trials).toContainEqual(kept.trials.at(-1));
});

test('a run waits its turn in the queue, which shows the time remaining', async ({ app, page }) => {
  await startEndlessRun(app);
  await goTo(page, 'Editor');
  await field(page, 'Name').fill('Next');
  await field(page, 'Seeds').fill('1');
  await button(page, 'Run').click();
  await expectStatus(page, 'Waiting');

  await goTo(page, 'Queue');
  await expect(page.getByRole('listitem')).toHaveText([/Endless.* left/, /Next.*Waiting/]);
  await button(page, 'Cancel Endless').click();
  await expect(page.getByText('Nothing is running')).toBeVisible();
  await expectAccessibleInBothThemes(page);
  expect(await savedRuns(app)).toMatchObject([
    { name: 'Next', status: 'completed' },
    { name: 'Endless', status: 'cancelled' },
  ]);
});

test('a double click on Cancel in the queue cancels one run', async ({ app, page }) => {
  await openInEditor(app, ENDLESS);
  await button(page, 'Run').click();
  await expectStatus(page, 'Running');
  await goTo(page, 'Editor');
  await field(page, 'Name').fill('Next');
  await button(page, 'Run').click();
  await expectStatus(page, 'Waiting');
  await goTo(page, 'Queue');
  await button(page, 'Cancel Endless').click();
  await expect(page.getByRole('listitem')).toHaveText([/Next/]);
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  expect(await savedRuns(app)).toMatchObject([{ status: 'running' }, { status: 'cancelled' }]);
});

test('after a restart, saved runs are there and the one that was running can be resumed', async ({ app }) => {
  await saveRun(app, tinyExperiment('Earlier'));
  await startEndlessRun(app);
  const page = await app.restart();
  await goTo(page, 'Saved runs');
  await expect(page.getByRole('row', { name: /Earlier/ })).toContainText('Completed');
  await expect(page.getByRole('row', { name: /Endless/ })).toContainText('Interrupted');
  await page.getByRole('link', { name: 'Endless' }).click();
  await button(page, 'Resume').click();
  await expectStatus(page, 'Running');
  await goTo(page, 'Queue');
  await expect(page.getByRole('listitem')).toContainText('Endless');
  await expectAccessibleInBothThemes(page);
});

test('seeds added to a precision make a new run that holds the old trials', async ({ app, page }) => {
  const withChance = tinyExperiment().replace('size: $heap', 'size: { uniform: [4MiB, $heap] }');
  const first = await saveRun(app, withChance);
  await goTo(page, 'Saved runs');
  await page.getByRole('link', { name: 'Tiny' }).click();
  await button(page, 'Add seeds').first().click();
  await field(page, 'Precision').fill('20');
  await expect(page.getByText('Up to 1,000 seeds in all: 1,996 trials to run')).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(page).not.toHaveURL(new RegExp(first.id));
  const reached = page.getByText(/Precision reached: after \d+ seeds, .* within 20 points/);
  await expect(reached).toBeVisible({ timeout: 60_000 });
  const { trials } = await latestRun(app);
  await expect(reached).toContainText(`after ${trials.length / 2} seeds`);
  expect(trials).toEqual(expect.arrayContaining(first.trials));

  await button(page, 'Add seeds').first().click();
  await field(page, 'Seeds to add').fill('1');
  await page.keyboard.press('Enter');
  await expect(
    page.getByText(`Precision not reached: at the limit of ${trials.length / 2 + 1} seeds`),
  ).toBeVisible();
});

test('a search says beforehand how many trials it needs', async ({ app, page }) => {
  // Without chance, the target would make no difference.
  await openInEditor(app, burstExperiment('Burst', 2));
  await page.getByRole('button', { name: /Find.* threshold/ }).click();
  const estimate = page.getByText(/The search needs about [\d,]+ trials/);
  const atFivePercent = await estimate.innerText();
  await field(page, 'Target likelihood').fill('1');
  await expect(estimate).not.toHaveText(atFivePercent);
});

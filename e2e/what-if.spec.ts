import type { Page } from '@playwright/test';
import { latestRun, saveRun, tinyExperiment } from './steps/experiments';
import { answer, block, burstExperiment, openRoute, section, unfold } from './steps/results';
import {
  button,
  expectAccessibleInBothThemes,
  expectStatus,
  field,
  goTo,
  openInEditor,
  pickAction,
  title,
} from './steps/window';
import { expect, test } from './support';

const MARK = 'hypothetical: not in Zircon';

async function pick(page: Page, label: string, search: string, name: string): Promise<void> {
  await page.getByRole('combobox', { name: label, exact: true }).last().fill(search);
  await page.getByRole('option', { name }).click();
}

test('a seed is tried with a policy, and every result of that is marked', async ({ app, page }) => {
  const { id } = await saveRun(app, burstExperiment('Burst', 8, 'growth: [1MiB/s, 80MiB/s]'));
  await openRoute(page, `/runs/${id}/seeds/3?point=1`);
  await expect(title(page)).toHaveText('Seed 3');
  await expect(page.getByText(MARK)).toBeHidden();
  await button(page, 'Try with…').click();
  await pick(page, 'Setting', 'keeps age', 'system.policies.hint_keeps_age');
  await expectAccessibleInBothThemes(page);
  await button(page, 'Run and compare').click();

  await unfold(page, 'What differs');
  await expect(page.getByRole('row', { name: /^system.policies.hint_keeps_age/ })).toContainText(MARK);
  await expect(block(page, 'hypothetical')).toHaveText(`2 variants rest on hint_keeps_age (${MARK}).`);
  await expect(answer(page)).toContainText(/with hint_keeps_age\) does better than/);
  await expect(answer(page)).not.toContainText('So far');
  expect((await latestRun(app)).trials).toHaveLength(32);

  await goTo(page, 'Saved runs');
  await expect(page.getByRole('row', { name: MARK })).toHaveText([/Burst, with/]);
  await openRoute(page, '/runs/latest/seeds/3?point=1');
  await expect(title(page)).toHaveText('Seed 3');
  await expect(page.getByText(MARK)).toBeVisible();
});

test('a result is tried with a boot option, after a bad value is refused', async ({ app, page }) => {
  await saveRun(app, tinyExperiment());
  await openRoute(page, '/runs/latest');
  await button(page, 'Try with…').click();
  await pick(page, 'Setting', 'eviction delay', 'kernel.oom.eviction-delay-ms');
  const value = page.getByRole('combobox', { name: 'New value' }).last();
  await value.fill('soon');
  await button(page, 'Run and compare').click();
  await expect(page.getByRole('dialog')).toContainText(/did not start.*soon/);
  await value.fill('0');
  await button(page, 'Run and compare').click();
  await expect(block(page, 'what-differs-note')).toContainText('kernel.oom.eviction-delay-ms (5000 → 0)');
  await expect(page.getByText(MARK)).toBeHidden();

  await goTo(page, 'Saved runs');
  await pickAction(page, 'Actions for Tiny, with kernel.oom.eviction-delay-ms=0', 'Edit its experiment');
  await expect(field(page, 'kernel.oom.eviction-delay-ms')).toHaveValue('0');
});

test('the form sets a policy, and the sweep and the search take any setting', async ({ app, page }) => {
  await openInEditor(app, tinyExperiment());
  await expect(section(page, 'Policies')).toContainText(MARK);
  await button(page, 'Policies').click();
  await page.getByRole('combobox', { name: 'Hint expiry' }).last().fill('10s');
  await page.keyboard.press('Tab');
  await pick(page, 'Add axis', 'pager latency', 'system.pager.latency');
  await expect(field(page, 'Values of system.pager.latency')).toHaveValue('200us');
  await field(page, 'Values of system.pager.latency').fill('200us, 2ms');
  await expect(page.getByText('8 trials')).toBeVisible();

  await button(page, 'Find threshold').click();
  await pick(page, 'Vary', 'physical memory', 'system.memory');
  await expect(field(page, 'From')).toHaveValue('48MiB');
  await field(page, 'From').fill('90MiB');
  await field(page, 'Target likelihood').fill('50');
  await button(page.getByRole('dialog'), 'Search').click();
  await expectStatus(page, 'Completed');
  await expect(page.getByText(`Rests on hint_expiry (${MARK}).`)).toBeVisible();
});

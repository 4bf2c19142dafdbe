import { saveRun } from './steps/experiments';
import { burstExperiment, expectDrawn, openRoute, unfold } from './steps/results';
import { button, expectAccessibleInBothThemes, title } from './steps/window';
import { expect, test } from './support';

const ruler = (page) => page.getByRole('slider', { name: 'Moment in the trial' });
const track = (page, id: string) => page.locator(`[data-track="${id}"]`);
const cursorMs = async (page) => Number(await ruler(page).getAttribute('aria-valuenow'));

/** The seconds in view, as the time axis describes itself. */
async function view(page): Promise<number[]> {
  const alt = await ruler(page).locator('canvas').getAttribute('aria-label');
  return alt.match(/[\d.]+(?= s)/g).map(Number);
}

test('a seed opens from the keyboard, says why it ran out, and scrubs to its pages', async ({
  app,
  page,
}) => {
  const { id } = await saveRun(app, burstExperiment('Burst', 3));
  await openRoute(page, `/runs/${id}`);
  for (const name of ['Over time', 'Seeds']) await unfold(page, name);
  await page
    .getByRole('link', { name: /^Seed 1: PREFETCH survived, ALWAYS_NEED OOM at/ })
    .press('ArrowRight');
  await page.keyboard.press('Enter');
  await expect(title(page)).toHaveText('Seed 2');

  const panel = page.getByRole('tabpanel');
  await expect(panel).toContainText('ALWAYS_NEED ran out of memory');
  await expect(panel.getByRole('row', { name: /^Active hinted/ })).toContainText('32 MiB');
  await expectDrawn(track(page, 'free-memory').locator('canvas'));
  await expectAccessibleInBothThemes(page);

  const oomMs = await cursorMs(page);
  await panel.getByRole('button', { name: /Normal to Warning/ }).click();
  expect(await cursorMs(page)).toBeLessThan(oomMs);

  await ruler(page).press('Home');
  for (let step = 0; step < 5; step++) await page.keyboard.press('Shift+ArrowRight');
  await expect(panel.getByRole('heading')).toHaveText('Pages at 100.00 s');
  await expect(panel.getByRole('img', { name: 'libs[0] under PREFETCH: 8 MiB inactive' })).toBeVisible();
  await expect(panel.getByRole('img', { name: 'libs[0] under ALWAYS_NEED: 8 MiB hinted' })).toBeVisible();
  await expectAccessibleInBothThemes(page);

  await ruler(page).press('End');
  await page.getByRole('tab', { name: 'Holders' }).click();
  await expect(panel).toContainText('ALWAYS_NEED is shown as it ended');
  await expect(panel.getByRole('row', { name: /^hog\/heap 40 MiB/ })).toBeVisible();
  await expect(track(page, 'free-memory')).toContainText(/ALWAYS_NEED\s*ended/);

  await button(page, 'Zoom to OOM').click();
  await button(page, 'Zoom in (W)').click({ clickCount: 5 });
  const [start, end] = await view(page);
  expect(end - start, 'every click of a quick series zooms').toBeLessThan(1);
  await button(page, 'Next seed').click();
  await expect(title(page)).toHaveText('Seed 3');
  await expect(button(page, 'Next seed')).toBeDisabled();
  await expect(page.getByRole('list', { name: 'Outcomes' })).toContainText('OOM at 123.02 s');
  expect(await view(page), "the zoom shows this seed's OOM too").toEqual([start, end]);
  await button(page, 'Previous seed').click();
  await expect(title(page)).toHaveText('Seed 2');
  await button(page, 'Previous seed').click();
  await expect(title(page)).toHaveText('Seed 1');
  await expect.poll(() => view(page), "the zoom would hide this seed's OOM").toEqual([0, 200]);

  await page.getByRole('link', { name: 'Back to the run' }).click();
  await expect(page.locator('[data-chart=survival]')).toBeAttached();
  await expect(page.getByRole('link', { name: /^Seed 3/ })).toBeInViewport();
});

test('the tracks share one cursor and zoom together', async ({ app, page }) => {
  const { id } = await saveRun(app, burstExperiment('Burst', 1));
  await openRoute(page, `/runs/${id}/seeds/1`);
  const canvas = track(page, 'free-memory').locator('canvas');
  await expectDrawn(canvas);
  const box = await canvas.boundingBox();
  const plot = await track(page, 'free-memory').locator('.cursor-lines').boundingBox();
  const moveTo = (share: number) =>
    page.mouse.move(plot.x + share * plot.width, box.y + box.height / 2, { steps: 3 });
  async function drag(from: number, to: number): Promise<void> {
    await moveTo(from);
    await page.mouse.down();
    await moveTo(to);
    await page.mouse.up();
  }
  const expectView = (start: number, end: number) =>
    expect
      .poll(async () => (await view(page)).map((seconds) => Math.round(seconds / 10) * 10))
      .toEqual([start, end]);

  await drag(0.25, 0.25);
  expect(Math.round((await cursorMs(page)) / 1000)).toBe(50);
  await expect(track(page, 'states-ALWAYS_NEED')).toContainText(/Inactive hinted:\s*32 MiB/);
  await expect(page.getByTestId('vmo-map')).toHaveCount(4);

  await drag(0.2, 0.7);
  await expectView(40, 140);
  expect(Math.round((await cursorMs(page)) / 1000), 'a drag leaves the cursor alone').toBe(50);

  await page.keyboard.down('Shift');
  await drag(0.8, 0.5);
  await page.keyboard.up('Shift');
  await expectView(70, 170);

  await page.keyboard.press('0');
  await expectView(0, 200);
  await page.keyboard.press('d');
  await expectView(0, 200);
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -100);
  await page.keyboard.up('Control');
  await expectView(20, 180);

  await button(page, 'Zoom to OOM').click();
  const [start, end] = await view(page);
  expect(end - start).toBeCloseTo(20, 1);
  expect((await cursorMs(page)) / 1000).toBeCloseTo(start + 15, 1);

  const timeline = page.getByRole('region', { name: 'Timeline' });
  await expect(timeline).toContainText('Sampled every 25 ms');
  for (const key of 'ww') await page.keyboard.press(key);
  await expect(timeline).toContainText('Sampled every 6.25 ms');
  await page.keyboard.press('0');
  await expect(timeline).toContainText('Sampled every 100 ms');
});

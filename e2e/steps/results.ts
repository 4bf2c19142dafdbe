import type { Locator, Page } from '@playwright/test';
import { expect } from '../support';
import { title } from './window';

/** At 80 MiB/s ALWAYS_NEED runs out of memory and PREFETCH does not; at 1 MiB/s neither does. */
export const burstExperiment = (name: string, seeds: number, sweep = ''): string => `format: 1
name: ${name}
question: Does a burst after cold hints run out of memory?
duration: 200s
seeds: ${seeds}
parameters: { hint: prefetch, growth: 80MiB/s, heap: 40MiB }
variants:
  PREFETCH: { hint: prefetch }
  ALWAYS_NEED: { hint: always_need }
${sweep && `sweep: { ${sweep} }`}
system:
  memory: 64MiB
  bootOptions:
    kernel.oom.outofmemory-mb: 4
    kernel.oom.imminent-oom-delta-mb: 2
    kernel.oom.critical-mb: 14
    kernel.oom.warning-mb: 24
vmos:
  libs: { kind: pager, size: 8MiB, count: 4 }
processes:
  loader:
    steps:
      - measure: load
        steps: [{ op: $hint, vmo: libs }]
  hog:
    start: { uniform: [120s, 135s] }
    vmos:
      heap: { kind: anonymous, size: $heap }
    steps:
      - { write: heap, rate: $growth }
`;

export async function openRoute(page: Page, route: string): Promise<void> {
  // The first navigation, to the gallery, would otherwise overtake this one.
  await expect(title(page)).toBeVisible();
  await page.evaluate((hash) => (location.hash = hash), route);
}

export const chart = (page: Page, id: string): Locator => page.locator(`[data-chart="${id}"] canvas`).first();

export const section = (page: Page, name: string): Locator => page.getByRole('region', { name, exact: true });

export const answer = (page: Page): Locator => page.getByTestId('answer');

export const block = (page: Page, name: string): Locator => page.locator(`[data-block="${name}"]`);

/** Answers with the section, open. */
export async function unfold(page: Page, name: string): Promise<Locator> {
  const fold = section(page, name).getByRole('heading', { level: 2 }).getByRole('button');
  if ((await fold.getAttribute('aria-expanded')) === 'false') await fold.click();
  return section(page, name);
}

/** Picks from a list with the keyboard. */
export async function choose(page: Page, label: string, option: string | RegExp): Promise<void> {
  await page.getByRole('combobox', { name: label, exact: true }).last().press('Enter');
  await page.getByRole('option', { name: option }).first().press('Enter');
  await expect(page.getByRole('listbox')).toBeHidden();
}

/** Waits until the canvas shows ALWAYS_NEED's orange, which a chart without its data would not. */
export async function expectDrawn(canvas: Locator): Promise<void> {
  await canvas.scrollIntoViewIfNeeded();
  const orangePixels = (element: HTMLCanvasElement): number => {
    const { width, height } = element;
    const copy = new OffscreenCanvas(width, height).getContext('2d')!;
    copy.drawImage(element, 0, 0);
    // The top of a chart holds its legend.
    const { data } = copy.getImageData(0, height / 5, width, height);
    return data.filter((red, at) => at % 4 === 0 && red > data[at + 2] + 100 && data[at + 3] > 99).length;
  };
  await expect.poll(() => canvas.evaluate(orangePixels)).toBeGreaterThan(20);
}

/** `npm run bench:window`: the time from the click on Run to the standard job's first chart, in Electron. */
import { atMost, figureLine, shown } from '../../main/bench/figure';
import { appsUnderPressure, BASE_SCALE } from '../../main/bench/workloads';
import { chart, expectDrawn } from '../steps/results';
import { button, expectStatus, openInEditor } from '../steps/window';
import { test, type LabApp } from '../support';

const ROUNDS = 9;
/** A person reads the experiment before running it, and the lab warms up meanwhile. */
const READING_MS = 5000;
const CHART = 'pager-traffic';

/** Runs in the page. A chart's label gains its figures as it is drawn; the time is taken after that frame. */
function secondsFromClickToChart(id: string): Promise<number> {
  return new Promise((resolve) => {
    let clickMs = 0;
    document.addEventListener('click', ({ timeStamp }) => (clickMs = timeStamp), {
      capture: true,
      once: true,
    });
    const observer = new MutationObserver(() => {
      const canvas = document.querySelector(`[data-chart="${id}"] canvas[width]`);
      if (!/\d MiB|\d GiB/.test(canvas?.getAttribute('aria-label') ?? '')) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve((performance.now() - clickMs) / 1000)));
    });
    observer.observe(document.body, {
      subtree: true,
      childList: true,
      attributeFilter: ['aria-label', 'width'],
    });
  });
}

async function timeOneRun(app: LabApp): Promise<number> {
  const { page } = app;
  await openInEditor(app, appsUnderPressure(BASE_SCALE));
  await page.waitForTimeout(READING_MS);
  const [seconds] = await Promise.all([
    page.evaluate(secondsFromClickToChart, CHART),
    button(page, 'Run').click(),
  ]);
  await expectDrawn(chart(page, CHART));
  await button(page, 'Cancel').click();
  await expectStatus(page, 'Cancelled');
  return seconds;
}

test('the first chart of a newly opened window', async ({ app }) => {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    if (round > 0) await app.restart();
    times.push(await timeOneRun(app));
  }
  times.sort((a, b) => a - b);
  const all = times.map((seconds) => shown(seconds, '')).join(', ');
  console.log(figureLine(atMost('First chart after the click, median', times[ROUNDS >> 1], 1, ' s', all)));
});

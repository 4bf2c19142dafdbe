/** `npm run bench:window`: the time from the click on Run to the standard job's first chart and end, in Electron. */
import { atMost, figureLine, shown } from '../../main/bench/figure';
import { appsUnderPressure, BASE_SCALE } from '../../main/bench/workloads';
import { chart, expectDrawn } from '../steps/results';
import { button, openInEditor } from '../steps/window';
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

async function timeOneRun(app: LabApp): Promise<{ chartSeconds: number; runSeconds: number }> {
  const { page } = app;
  await openInEditor(app, appsUnderPressure(BASE_SCALE));
  await page.waitForTimeout(READING_MS);
  const startMs = performance.now();
  const [chartSeconds] = await Promise.all([
    page.evaluate(secondsFromClickToChart, CHART),
    button(page, 'Run').click(),
  ]);
  // Waiting in the page, since polling it from here would take time from the workers.
  await page.waitForFunction(
    () => document.querySelector('main header')?.textContent?.includes('Completed'),
    null,
    {
      polling: 200,
      timeout: 0,
    },
  );
  const runSeconds = (performance.now() - startMs) / 1000;
  await expectDrawn(chart(page, CHART));
  return { chartSeconds, runSeconds };
}

function printMedian(what: string, times: number[], limitSeconds: number): void {
  const sorted = times.toSorted((a, b) => a - b);
  const all = sorted.map((seconds) => shown(seconds, '')).join(', ');
  console.log(figureLine(atMost(`${what}, median`, sorted[sorted.length >> 1], limitSeconds, ' s', all)));
}

test('the standard job in a newly opened window', async ({ app }) => {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    if (round > 0) await app.restart();
    rounds.push(await timeOneRun(app));
  }
  printMedian(
    'First chart after the click',
    rounds.map(({ chartSeconds }) => chartSeconds),
    1,
  );
  printMedian(
    'Whole run after the click',
    rounds.map(({ runSeconds }) => runSeconds),
    10,
  );
});

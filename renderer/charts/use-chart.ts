import { useElementVisibility } from '@vueuse/core';
import { Chart, type ChartConfiguration } from 'chart.js';
import { onScopeDispose, watchEffect, type Ref } from 'vue';
import { registerCharts } from '@main/charts';

registerCharts();

// A canvas does not redraw when its font arrives, as text in the page does.
document.fonts.addEventListener('loadingdone', () => {
  Object.values(Chart.instances).forEach((chart) => chart.update());
});

/** Keeps the datasets themselves, so that Chart.js reuses its elements and an open tooltip stays. */
function updateInPlace(chart: Chart, { data, options = {} }: ChartConfiguration): void {
  const kept = chart.data.datasets;
  const sameSeries =
    kept.length === data.datasets.length && kept.every(({ label }, i) => label === data.datasets[i].label);
  if (sameSeries) kept.forEach((dataset, index) => Object.assign(dataset, data.datasets[index]));
  else chart.data.datasets = data.datasets;
  chart.data.labels = data.labels ?? [];
  chart.options = options;
  chart.update();
}

/**
 * Draws `configure()` on a canvas and follows what it reads. A chart that is out of sight costs nothing:
 * it catches up as it comes into view. Gives the chart, once there is one.
 */
export function useChart(
  canvas: Readonly<Ref<HTMLCanvasElement | null>>,
  configure: () => ChartConfiguration,
): () => Chart | undefined {
  const visible = useElementVisibility(canvas);
  let chart: Chart | undefined;
  let type: string | undefined;

  watchEffect(
    () => {
      if (!canvas.value || !visible.value) return;
      const config = configure();
      config.options = { ...config.options, responsive: true };
      if (chart && type === config.type) return updateInPlace(chart, config);
      chart?.destroy();
      [chart, type] = [new Chart(canvas.value, config), config.type];
    },
    { flush: 'post' },
  );
  onScopeDispose(() => chart?.destroy());
  return () => chart;
}

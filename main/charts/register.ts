import {
  CategoryScale,
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  SubTitle,
  Title,
  Tooltip,
} from 'chart.js';
import {
  BarWithErrorBar,
  BarWithErrorBarsController,
  LineWithErrorBarsController,
  PointWithErrorBar,
} from 'chartjs-chart-error-bars';
import { MatrixController, MatrixElement } from 'chartjs-chart-matrix';
import annotation from 'chartjs-plugin-annotation';
import { hatching } from './hatching';
import { cellLabels, legendGap, rowLabels } from './label-plugins';
import { FONT_FAMILY } from './theme';

/** Call before drawing any chart of the catalogue. */
export function registerCharts(): void {
  Chart.register(
    [CategoryScale, LinearScale],
    [BarWithErrorBarsController, LineController, LineWithErrorBarsController, MatrixController],
    [BarWithErrorBar, LineElement, MatrixElement, PointElement, PointWithErrorBar],
    [Filler, Legend, SubTitle, Title, Tooltip, annotation, cellLabels, hatching, legendGap, rowLabels],
  );
  Chart.defaults.font.family = FONT_FAMILY;
}

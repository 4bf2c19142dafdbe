import type { ChartConfiguration } from 'chart.js';
import type { ThemeName } from './theme';

/** A named chart. The window and the reports draw the same ones. */
export interface ChartSpec {
  /** Lower case with hyphens, so that it serves as a file name and on the command line. */
  id: string;
  title: string;
  /** What the metric that it shows is. */
  meaning?: string;
  /** How to read the chart. */
  caption: string;
  /** What it shows, figures included, for those who cannot see it. */
  alt: string;
  /** The height in pixels that its rows, or a long legend, need. Without one, any height will do. */
  height?: number;
  /** A new object each time, because Chart.js keeps and changes what it is given. */
  config(theme: ThemeName): ChartConfiguration;
}

/** What a data point holds besides its coordinates. */
export interface DatumNotes {
  /** The tooltip's line. */
  text?: string;
  /** Index of the sweep point that it stands for. */
  point?: number;
}

import type { ChartConfiguration, Plugin } from 'chart.js';
import type { ChartSpec } from './chart-spec';
import { THEMES } from './theme';

export interface ChartImage {
  config: ChartConfiguration;
  /** The size to give the canvas. Chart.js then enlarges it to print resolution. */
  width: number;
  height: number;
}

const WIDTH = 720;
const PLOT_HEIGHT = 340;
const PIXEL_RATIO = 3;
const CAPTION_LETTERS = 120;

const paper: Plugin = {
  id: 'paper',
  beforeDraw({ ctx, width, height }) {
    ctx.save();
    ctx.fillStyle = THEMES.print.surface;
    ctx.fillRect(0, 0, width, height);
    ctx.restore();
  },
};

const wrapped = (text: string): string[] =>
  (text.match(new RegExp(`\\S.{0,${CAPTION_LETTERS}}(?=\\s|$)|\\S+`, 'g')) ?? []).map((line) => line.trim());

/** A chart as an image that stands alone: on white, with its title and caption, at print resolution. */
export function standalone(spec: ChartSpec): ChartImage {
  const config = spec.config('print');
  const { ink, mutedInk } = THEMES.print;
  const caption = wrapped(spec.caption);
  const heading = { display: true, align: 'start' as const };
  config.plugins = [paper];
  config.options = {
    ...config.options,
    devicePixelRatio: PIXEL_RATIO,
    layout: { padding: 16 },
    plugins: {
      ...config.options?.plugins,
      title: { ...heading, text: spec.title, color: ink, font: { size: 15 }, padding: { bottom: 4 } },
      subtitle: { ...heading, text: caption, color: mutedInk, font: { size: 11 }, padding: { bottom: 14 } },
    },
  };
  return { config, width: WIDTH, height: (spec.height ?? PLOT_HEIGHT) + 64 + 14 * caption.length };
}

import { color } from 'chart.js/helpers';

export type ThemeName = 'light' | 'dark' | 'print';

export interface ChartTheme {
  ink: string;
  mutedInk: string;
  grid: string;
  /** What the chart is drawn on. */
  surface: string;
  /** For an OOM and the watermark at which it happens. */
  alarm: string;
}

export const THEMES: Record<ThemeName, ChartTheme> = {
  light: { ink: '#171b24', mutedInk: '#565c6a', grid: '#e7e9ee', surface: '#ffffff', alarm: '#b01e28' },
  dark: { ink: '#e7e9ee', mutedInk: '#a9afbd', grid: '#2d323d', surface: '#1b1e25', alarm: '#ff9a9a' },
  print: { ink: '#000000', mutedInk: '#3c3c3c', grid: '#dedede', surface: '#ffffff', alarm: '#9c0f19' },
};

export const FONT_FAMILY =
  '"Inter Variable", Inter, "Segoe UI", "Helvetica Neue", Arial, "Liberation Sans", "DejaVu Sans", sans-serif';

export const translucent = (colour: string, opacity: number): string =>
  color(colour).alpha(opacity).rgbString() ?? colour;

/** `share` of the way from one colour to another. */
export const blend = (from: string, to: string, share: number): string =>
  color(to).mix(color(from), share).hexString() ?? to;

/** Black or white, whichever reads better on this colour. */
export function inkOn(background: string): string {
  const { r, g, b } = color(background).rgb;
  return 0.299 * r + 0.587 * g + 0.114 * b > 135 ? '#000000' : '#ffffff';
}

export type Shades = [light: string, dark: string];

export const shadeFor = ([light, dark]: Shades, theme: ThemeName): string =>
  theme === 'dark' ? dark : light;

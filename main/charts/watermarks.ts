/** The watermarks of several variants on one axis of bytes. */
import type { Scale } from 'chart.js';
import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import { formatBytes, formatList } from '@engine/analysis/format';
import type { Watermark } from '@engine/analysis/types';
import type { Measure } from './frame';
import { referenceLine } from './reference-lines';
import { THEMES, type ThemeName } from './theme';
import type { Palette } from './variant-style';

const LABEL_HEIGHT_PX = 12;
const LETTER_PX = 6;
const LABEL_GAP_PX = 14;

export interface SharedWatermark extends Watermark {
  /** The variants that have it, unless all do. */
  only?: string[];
  /** The lowest of its variant: the OOM level. */
  lowest: boolean;
}

/** Each distinct watermark once, from the highest down. */
export function mergeWatermarks(sets: { variant: string; watermarks: Watermark[] }[]): SharedWatermark[] {
  const merged = new Map<string, Required<SharedWatermark>>();
  for (const { variant, watermarks } of sets) {
    for (const mark of watermarks) {
      const key = `${mark.label} ${mark.bytes}`;
      const only = [...(merged.get(key)?.only ?? []), variant];
      merged.set(key, { ...mark, only, lowest: mark === watermarks.at(-1) });
    }
  }
  return [...merged.values()]
    .map(({ only, ...mark }) => (only.length === sets.length ? mark : { ...mark, only }))
    .sort((a, b) => b.bytes - a.bytes);
}

export const describeWatermarks = (marks: SharedWatermark[]): string =>
  marks
    .map(({ label, bytes, only }) => `${label} ${formatBytes(bytes)}${only ? ` (${formatList(only)})` : ''}`)
    .join(', ');

/** One variant's own line has its colour. A label steps aside where lower ones are too near. */
export function watermarkLines(
  marks: SharedWatermark[],
  y: Measure,
  palette: Palette,
  theme: ThemeName,
): AnnotationOptions[] {
  const { alarm, mutedInk } = THEMES[theme];
  const indentPx = (scale: Scale, index: number): number => {
    const heightPx = (at: number): number => scale.getPixelForValue(y.plot(marks[at].bytes));
    const placed: { yPx: number; startPx: number; endPx: number }[] = [];
    for (let at = marks.length - 1; ; at--) {
      const widthPx = marks[at].label.length * LETTER_PX + LABEL_GAP_PX;
      const near = placed.filter(({ yPx }) => yPx - heightPx(at) < LABEL_HEIGHT_PX);
      let startPx = 0;
      for (const other of near.sort((a, b) => a.startPx - b.startPx)) {
        if (startPx + widthPx > other.startPx) startPx = Math.max(startPx, other.endPx);
      }
      if (at === index) return startPx;
      placed.push({ yPx: heightPx(at), startPx, endPx: startPx + widthPx });
    }
  };
  return marks.map(({ label, bytes, only, lowest }, index) => {
    const colour = only?.length === 1 ? palette(only[0], theme).colour : lowest ? alarm : mutedInk;
    return referenceLine(y.plot(bytes), label, colour, theme, (scale) => indentPx(scale, index));
  });
}

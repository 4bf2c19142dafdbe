import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import type { Watermark } from '@engine/analysis/types';
import type { Measure } from './frame';
import { THEMES, translucent, type ThemeName } from './theme';

/** A labelled horizontal line behind the data. `along` places the label, from 0 at the left to 1. */
export function referenceLine(
  value: number,
  text: string,
  along: number,
  colour: string,
  theme: ThemeName,
): AnnotationOptions {
  return {
    type: 'line',
    scaleID: 'y',
    value,
    drawTime: 'beforeDatasetsDraw',
    borderColor: translucent(colour, 0.7),
    borderWidth: 1,
    borderDash: [3, 3],
    label: {
      display: true,
      content: text,
      position: `${along * 100}%`,
      color: colour,
      backgroundColor: translucent(THEMES[theme].surface, 0.85),
      font: { size: 10, weight: 'normal' },
      padding: { x: 3, y: 0 },
    },
  };
}

/** On an axis of bytes. Labels are staggered, because the lowest watermarks nearly coincide. */
export function watermarkLines(watermarks: Watermark[], y: Measure, theme: ThemeName): AnnotationOptions[] {
  const { alarm, mutedInk } = THEMES[theme];
  return watermarks.map(({ label, bytes }, index) => {
    const fromLowest = watermarks.length - 1 - index;
    const along = [0, 0.14, 0.33, 0.47][fromLowest] ?? 0;
    return referenceLine(y.plot(bytes), label, along, fromLowest === 0 ? alarm : mutedInk, theme);
  });
}

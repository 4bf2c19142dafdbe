import type { Scale } from 'chart.js';
import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import type { Watermark } from '@engine/analysis/types';
import type { Measure } from './frame';
import { THEMES, translucent, type ThemeName } from './theme';

const LABEL_HEIGHT_PX = 12;
const LETTER_PX = 6;
const LABEL_GAP_PX = 14;

/** A horizontal line behind the data, with a label at its left that `indentPx` moves to the right. */
export function referenceLine(
  value: number,
  text: string,
  colour: string,
  theme: ThemeName,
  indentPx: (y: Scale) => number = () => 0,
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
      drawTime: 'afterDatasetsDraw',
      content: text,
      position: 'start',
      xAdjust: ({ chart }) => 6 + indentPx(chart.scales.y),
      color: colour,
      backgroundColor: translucent(THEMES[theme].surface, 0.75),
      font: { size: 10, weight: 'normal' },
      padding: { x: 3, y: 0 },
    },
  };
}

/** On an axis of bytes, from the highest down. A label steps aside where lower ones are too near. */
export function watermarkLines(watermarks: Watermark[], y: Measure, theme: ThemeName): AnnotationOptions[] {
  const { alarm, mutedInk } = THEMES[theme];
  const indentPx = (scale: Scale, index: number): number => {
    const [own, below] = watermarks.slice(index);
    if (!below) return 0;
    const gapPx = scale.getPixelForValue(y.plot(below.bytes)) - scale.getPixelForValue(y.plot(own.bytes));
    if (gapPx >= LABEL_HEIGHT_PX) return 0;
    return indentPx(scale, index + 1) + below.label.length * LETTER_PX + LABEL_GAP_PX;
  };
  return watermarks.map(({ label, bytes }, index) => {
    const colour = index === watermarks.length - 1 ? alarm : mutedInk;
    return referenceLine(y.plot(bytes), label, colour, theme, (scale) => indentPx(scale, index));
  });
}

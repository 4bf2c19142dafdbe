import type { Scale } from 'chart.js';
import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import { THEMES, translucent, type ThemeName } from './theme';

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

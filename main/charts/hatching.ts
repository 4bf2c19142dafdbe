/** Hatches the bars and cells whose trials an OOM cut short. */
import type { ChartType, Plugin } from 'chart.js';

interface HatchingOptions {
  /** For each element of the dataset: the colour of its stripes, or null for none. */
  stripes: (string | null)[];
}

declare module 'chart.js' {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a merged declaration repeats the parameter
  interface PluginOptionsByType<TType extends ChartType> {
    hatching?: HatchingOptions;
  }
}

const STRIPE_GAP = 6;

export const hatching: Plugin<ChartType, HatchingOptions> = {
  id: 'hatching',
  afterDatasetDraw({ ctx }, { meta }, { stripes }) {
    meta.data.forEach((element, index) => {
      const colour = stripes?.[index];
      if (!colour) return;
      const { x, y, width, height, base } = element.getProps(['x', 'y', 'width', 'height', 'base'], true);
      // A horizontal bar is placed by its end and its middle, and a cell by its corner.
      const [left, top] = base === undefined ? [x, y] : [base, y - height / 2];
      ctx.save();
      ctx.beginPath();
      ctx.rect(left, top, width, height);
      ctx.clip();
      ctx.beginPath();
      for (let offset = -height; offset < width; offset += STRIPE_GAP) {
        ctx.moveTo(left + offset, top + height);
        ctx.lineTo(left + offset + height, top);
      }
      ctx.strokeStyle = colour;
      ctx.lineWidth = 2;
      ctx.stroke();
      ctx.restore();
    });
  },
};

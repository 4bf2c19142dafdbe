import type { Palette } from '@main/charts';

/** A table marks these names as the charts do. */
export interface VariantMarks {
  names: string[];
  palette: Palette;
}

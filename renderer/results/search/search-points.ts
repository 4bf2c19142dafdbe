/** The points of a search are the values that it tried, in the order in which it tried them. */
import {
  formatSearchValue,
  readQuantity,
  type RunDetail,
  type SearchUnit,
  type WrittenValue,
} from '@main/lab/contract';

const UNITS: Record<string, SearchUnit | undefined> = { bytes: 'bytes', rate: 'bytesPerS', time: 'ns' };

function read(written: WrittenValue): { amount: number; text: string } {
  const { value, dimension } = readQuantity(String(written)) ?? {
    value: Number(written),
    dimension: 'number',
  };
  return { amount: value, text: formatSearchValue(value, UNITS[dimension] ?? 'number') };
}

/** A search's run with its values written as its answer writes them, and its axis ascending. Points keep their indexes. */
export function withReadableValues<Run extends Pick<RunDetail, 'axes' | 'points'>>(run: Run): Run {
  const [{ name, values }] = run.axes;
  const tried = values.map(read).sort((a, b) => a.amount - b.amount);
  // Values too close to tell apart when rounded stay as they were written.
  if (new Set(tried.map(({ text }) => text)).size < tried.length) return run;
  return {
    ...run,
    axes: [{ name, values: tried.map(({ text }) => text) }],
    points: run.points.map((point) => ({ [name]: read(point[name]).text })),
  };
}

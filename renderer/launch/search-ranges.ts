import { formatQuantity, readQuantity, type ExperimentOutline, type WrittenValue } from '@main/lab/contract';

export interface SearchRange {
  parameter: string;
  label: string;
  low: string;
  high: string;
}

type Quantity = NonNullable<ReturnType<typeof readQuantity>>;

/** A parameter that nothing uses may hold any text, even an ambiguous number. */
function quantityOf(value: WrittenValue): Quantity | undefined {
  try {
    return typeof value === 'string' || typeof value === 'number' ? readQuantity(value) : undefined;
  } catch {
    return undefined;
  }
}

/** From the least of the values to the greatest; around a single one, from half of it to twice. */
function span(quantities: Quantity[]): Pick<SearchRange, 'low' | 'high'> {
  const [{ dimension }] = quantities;
  const values = quantities.map(({ value }) => value);
  const [least, greatest] = [Math.min(...values), Math.max(...values)];
  const half = Number.isInteger(least) && dimension !== 'percent' ? Math.floor(least / 2) : least / 2;
  const twice = dimension === 'percent' ? Math.min(1, least * 2) : least * 2;
  const [low, high] = least < greatest ? [least, greatest] : [half, twice];
  return { low: formatQuantity({ dimension, value: low }), high: formatQuantity({ dimension, value: high }) };
}

/** What a search can vary, each with a first guess at its range. Sweep axes come first. */
export function searchRanges({ axes, parameters, system }: ExperimentOutline): SearchRange[] {
  const swept = new Map(axes.map(({ name, values }) => [name, values]));
  const names = [...new Set([...swept.keys(), ...Object.keys(parameters)])];
  const ranges = names.flatMap((name): SearchRange[] => {
    const quantities = (swept.get(name) ?? [parameters[name]]).map(quantityOf);
    return quantities.every((each) => each !== undefined)
      ? [{ parameter: name, label: name, ...span(quantities) }]
      : [];
  });
  if (system.memoryBytes === undefined || names.includes('memory')) return ranges;
  const memory = span([{ dimension: 'bytes', value: system.memoryBytes }]);
  return [...ranges, { parameter: 'memory', label: 'RAM (system.memory)', ...memory }];
}

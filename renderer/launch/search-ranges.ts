import {
  formatQuantity,
  readQuantity,
  type ExperimentOutline,
  type SettingList,
  type WrittenValue,
} from '@main/lab/contract';
import { offersOf, type Offer } from './setting-offers';

/** The ends are empty where there is nothing to guess from. */
export interface SearchRange extends Offer {
  low: string;
  high: string;
}

const QUANTITY_KINDS: Offer['kind'][] = ['integer', 'number', 'bytes', 'time', 'rate', 'percent'];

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
function span(quantities: Quantity[], min: number, max: number): Pick<SearchRange, 'low' | 'high'> {
  const [{ dimension }] = quantities;
  const values = quantities.map(({ value }) => value);
  const [least, greatest] = [Math.min(...values), Math.max(...values)];
  const half = Number.isInteger(least) && dimension !== 'percent' ? Math.floor(least / 2) : least / 2;
  const twice = dimension === 'percent' ? Math.min(1, least * 2) : least * 2;
  const [low, high] = least < greatest ? [least, greatest] : [Math.max(min, half), Math.min(max, twice)];
  return { low: formatQuantity({ dimension, value: low }), high: formatQuantity({ dimension, value: high }) };
}

function rangeOf(offer: Offer, swept?: WrittenValue[]): SearchRange[] {
  const { kind, value, examples = [], min = 0, max = Infinity } = offer;
  const written = swept ?? (quantityOf(value) ? [value] : examples);
  const quantities = written.map(quantityOf).filter((each) => each !== undefined);
  const isQuantity = kind
    ? QUANTITY_KINDS.includes(kind)
    : written.length > 0 && quantities.length === written.length;
  if (!isQuantity) return [];
  const alike = quantities.filter(({ dimension }) => dimension === quantities[0].dimension);
  if (alike.every((each) => each.value === 0))
    return [{ ...offer, low: alike.length > 0 ? '0' : '', high: '' }];
  return [{ ...offer, ...span(alike, min, max) }];
}

/** Every quantity that a search can vary, each with a first guess at its range. Sweep axes come first. */
export function searchRanges(axes: ExperimentOutline['axes'], list: SettingList): SearchRange[] {
  const swept = new Map(axes.map(({ name, values }) => [name, values]));
  return offersOf(list)
    .toSorted((a, b) => Number(swept.has(b.name)) - Number(swept.has(a.name)))
    .flatMap((offer) => rangeOf(offer, swept.get(offer.name)));
}

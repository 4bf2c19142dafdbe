/** In the order in which each key first occurs. */
export function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const lists = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const list = lists.get(key);
    if (list) list.push(item);
    else lists.set(key, [item]);
  }
  return lists;
}

export const largestBy = <Item>(items: Item[], size: (item: Item) => number): Item =>
  items.reduce((a, b) => (size(b) > size(a) ? b : a));

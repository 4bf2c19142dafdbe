/** The baseline: a bare LRU in typed arrays over ready-made references. Returns its misses. */
export function replayLru(references: Int32Array, keys: number, capacity: number): number {
  const head = keys;
  const next = new Int32Array(keys + 1).fill(-1);
  const previous = new Int32Array(keys + 1);
  next[head] = previous[head] = head;
  let misses = 0;
  for (let index = 0; index < references.length; index++) {
    const key = references[index];
    // A hit leaves its place; a miss in a full cache pushes out the oldest.
    const leaving = next[key] >= 0 ? key : ++misses > capacity ? previous[head] : -1;
    if (leaving >= 0) {
      next[previous[leaving]] = next[leaving];
      previous[next[leaving]] = previous[leaving];
      next[leaving] = -1;
    }
    next[key] = next[head];
    previous[key] = head;
    previous[next[head]] = key;
    next[head] = key;
  }
  return misses;
}

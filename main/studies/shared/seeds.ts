import type { Seeds } from '../study';

export const seedCountOf = (seeds: Seeds): number => (Array.isArray(seeds) ? seeds.length : seeds);

export const seedListOf = (seeds: Seeds): number[] =>
  Array.isArray(seeds) ? seeds : Array.from({ length: seeds }, (_, index) => index + 1);

export const firstSeeds = (seeds: Seeds, count: number): Seeds =>
  Array.isArray(seeds) ? seeds.slice(0, count) : Math.min(seeds, count);

export type * from './account-types';
export * from './format';
export type * from './search-types';
export type * from './types';
export { analyseRun } from './analyse';
export { timeBands, watermarksOf } from './bands';
export { summarise } from './groups';
export { wilson } from './statistics/proportions';

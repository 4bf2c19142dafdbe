export type * from './account-types';
export * from './format';
export type * from './search-types';
export type * from './types';

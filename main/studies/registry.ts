import { advice } from './advice/about';
import { precision } from './precision/about';
import { robustness } from './robustness/about';
import { search } from './search/about';
import type { Study } from './study';

/** In the order in which help, filters and reports list them. */
export const STUDIES: Study[] = [search, precision, robustness, advice];

/** A line for each policy, under the name that an experiment gives it. */
export { hintBudget as hint_budget } from './hint-budget';
export { hintExpiry as hint_expiry } from './hint-expiry';
export { hintKeepsAge as hint_keeps_age } from './hint-keeps-age';
export { prefetchStartsInactive as prefetch_starts_inactive } from './prefetch-starts-inactive';
export { rescueForcesAging as rescue_forces_aging } from './rescue-forces-aging';
export { rescueTakesActive as rescue_takes_active } from './rescue-takes-active';

import { reactive } from 'vue';

/** By their links' names. They outlive a page, so that coming back from a seed finds them as they were left. */
export const unfoldedSections = reactive(new Set<string>());

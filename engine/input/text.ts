const MOST_QUOTED = 60;

/** A user's text for a message: quoted, on one line and not too long. */
export const quote = (text: string): string =>
  JSON.stringify(text.length > MOST_QUOTED ? `${text.slice(0, MOST_QUOTED)}...` : text);

/** A whole number with its thousands separated. Intl would do this too, but is slow to start. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** What is left of a word when letter case and separators do not matter. */
export const fold = (word: string): string => word.toLowerCase().replace(/[-_ ]/g, '');

const TRUTH = new Map([
  ...['true', 'yes', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'off', '0'].map((word) => [word, false] as const),
]);

export const parseBoolean = (text: string): boolean | undefined => TRUTH.get(text.trim().toLowerCase());

/** Within text: `$$` for a dollar sign, `${name}` or `$name`. The name is in the first group or the second. */
export const NAME_REFERENCE = /\$(?:\$|\{([^{}$]+)\}|([\p{L}_][\p{L}\p{N}_]*))/gu;

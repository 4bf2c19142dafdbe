/** A measurement beside its target. */
export interface Figure {
  what: string;
  measured: string;
  target: string;
  isMet: boolean;
}

export const shown = (value: number, unit: string): string => `${Number(value.toPrecision(3))}${unit}`;

const bound =
  (word: string, holds: (value: number, limit: number) => boolean) =>
  (what: string, value: number, limit: number, unit: string, beside = ''): Figure => ({
    what,
    measured: shown(value, unit) + (beside && ` (${beside})`),
    target: `${word} ${shown(limit, unit)}`,
    isMet: holds(value, limit),
  });
export const atMost = bound('at most', (value, limit) => value <= limit);
export const atLeast = bound('at least', (value, limit) => value >= limit);

export const figureLine = ({ what, measured, target, isMet }: Figure): string =>
  `${isMet ? 'met   ' : 'MISSED'}  ${what.padEnd(52)}${target.padEnd(24)}${measured}`;

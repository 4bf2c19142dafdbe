/** Parameters are in the unit of the quantity drawn, except `sigma`. Draws are never negative. */
export type Distribution =
  | { kind: 'uniform'; low: number; high: number }
  | { kind: 'normal'; mean: number; sd: number }
  | { kind: 'lognormal'; median: number; sigma: number }
  | { kind: 'exponential'; mean: number }
  | { kind: 'choice'; values: number[] };

/** A quantity that is either fixed or drawn each time it is needed. */
export type Amount = number | Distribution;

/** Why a setting may not be what an experiment assumes. Robustness checks and advice draw their changes from these. */
export interface Variation {
  /** For a figure that we guessed: what it is, as in "10 times the pager's latency". Others differ between products. */
  guessOf?: string;
  /** Values worth trying, the mildest first, each with a label that reads after "with". A guess that is not 0 is scaled instead. */
  values?: [value: string, label: string][];
  /** It cannot matter unless one of these counters is above zero. */
  onlyWith?: string[];
}

export const varying = <Declared extends object>(
  declared: Declared,
  varies: Variation,
): Declared & { varies: Variation } => ({
  ...declared,
  varies,
});

/** For what differs between products. */
export const tried = (...values: NonNullable<Variation['values']>): Variation => ({ values });

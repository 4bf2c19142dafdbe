export interface PrecisionOutcome {
  /** As asked for: a share from 0 to 1, either way. */
  margin: number;
  mostSeeds: number;
  variantCount: number;
  /** Null until the run is complete. */
  reached: boolean | null;
  /** Nothing is left to chance, so there is no interval to narrow. */
  exact: boolean;
  /** How far the widest interval reaches, and after how many seeds. Null until the run is complete, or if it is exact. */
  measured: { seeds: number; reach: number } | null;
  text: string;
}

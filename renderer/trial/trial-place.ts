/** Names the trials of one seed, as the lab's methods take it: a run, a sweep point and the seed. */
export interface TrialPlace {
  id: string;
  point: number;
  seed: number;
}

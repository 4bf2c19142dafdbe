/**
 * An inquiry is replayed from its start over the trials that are saved. Each line of reasoning asks for trials, and
 * stops at the first that are missing, so the answer depends neither on their order nor on interruptions.
 */
import type { InquiryRequest, InquiryTrial, SettingTexts } from './inquiry-types';

/** As `--set` takes them. The order counts: of two spellings of one setting, the last wins. */
export const settingWords = (set: SettingTexts): string[] =>
  Object.entries(set).map((entry) => entry.join('='));

const keyOf = ({ set, variant, seed }: InquiryRequest): string =>
  JSON.stringify([settingWords(set), variant, seed]);

export class Evidence {
  private readonly known: Map<string, InquiryTrial>;
  private readonly wanted = new Map<string, InquiryRequest>();

  constructor(trials: InquiryTrial[]) {
    this.known = new Map(trials.map((trial) => [keyOf(trial), trial]));
  }

  get missing(): InquiryRequest[] {
    return [...this.wanted.values()];
  }

  /** Undefined until all of them have run. */
  of(set: SettingTexts, variant: string, seeds: number[]): InquiryTrial[] | undefined {
    return allKnown(
      seeds.map((seed) => {
        const request = { set, variant, seed };
        const trial = this.known.get(keyOf(request));
        if (!trial) this.wanted.set(keyOf(request), request);
        return trial;
      }),
    );
  }
}

export const allKnown = <Value>(values: (Value | undefined)[]): Value[] | undefined =>
  values.includes(undefined) ? undefined : (values as Value[]);

/** Measures on the first seeds, then on twice as many, until that is enough or the seeds run out. */
export function untilDecided<Reading>(
  seeds: number[],
  firstCount: number,
  measure: (seeds: number[]) => Reading | undefined,
  isDecided: (reading: Reading) => boolean,
): Reading | undefined {
  for (let count = firstCount; ; count *= 2) {
    const reading = measure(seeds.slice(0, count));
    if (reading === undefined || count >= seeds.length || isDecided(reading)) return reading;
  }
}

/** Of several that tie, the middle one: the first would lie at the edge of the effect, where anything tips it. */
export function largestOf<Item>(items: Item[], size: (item: Item) => number): Item {
  const most = items.reduce((largest, item) => Math.max(largest, size(item)), -Infinity);
  const tied = items.filter((item) => size(item) === most);
  return tied[tied.length >> 1];
}

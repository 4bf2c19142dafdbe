import type { ExperimentDocument } from './experiments';
import type { ImportedRun } from './runs';

export type { Fill } from '@engine/input/input-error';

export type ImportOutcome =
  /** From a capture, a trace or an experiment file. `account` says what was found and what was assumed. */
  | {
      kind: 'experiment';
      experiment: ExperimentDocument;
      account: string[];
      figures: Record<string, number>;
      /** It replays a real device's incident. */
      isReplay?: true;
      /** More files of the same device would add to it. */
      isOfDevice?: true;
    }
  /** From exported runs. `account` names shards that are missing or were given twice. */
  | {
      kind: 'runs';
      runs: ImportedRun[];
      /** The checks and advice that came along with them, if any. */
      inquiries?: ImportedRun[];
      account: string[];
    };

export interface ImportProgress {
  fileName: string;
  /** From 0 to 1. */
  fraction: number;
}

export interface ImportOption {
  name: string;
  label: string;
  placeholder: string;
  meaning: string;
  choices?: readonly string[];
}

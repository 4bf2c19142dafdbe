import type { Account } from './account';
import type { FileFormat } from './options';
import type { OnProgress, SourceFile } from './source';

export interface ImportRequest {
  file: SourceFile;
  /** The `/proc/PID/maps` that goes with a Lackey log. */
  maps?: SourceFile;
  /** More files from the device that `file` is from. */
  companions?: SourceFile[];
  /** See `IMPORT_OPTIONS`; checked by the import. */
  options?: Record<string, string | undefined>;
  onProgress?: OnProgress;
}

/** An experiment made from a user's file. Nothing has been written yet. */
export interface ImportedExperiment {
  kind: 'imported';
  format: FileFormat | 'device';
  /** A name for the experiment's file, such as `snapshot.yaml`. */
  fileName: string;
  text: string;
  /** The files that `text` names, which belong in its folder. */
  inputs: SourceFile[];
  account: Account;
  /** The account's main numbers, for scripts. */
  figures: Record<string, number>;
}

/** An exported run or an experiment needs no conversion, and is left to the caller. */
export type ImportOutcome = ImportedExperiment | { kind: 'exported-run' } | { kind: 'experiment' };

import type { Experiment, WrittenValue } from '@engine/experiment/experiment';
import type { Setting } from '@engine/experiment/format/setting-catalogue';
import type { Problem } from '@engine/input/input-error';
import type { SystemSpec } from '@engine/workload/scenario';

/** A file that a host has handed to the lab, or the lab to a host. Its path never reaches the window. */
export interface FileRef {
  id: string;
  name: string;
  sizeBytes: number;
}

/** `file` is one opened through a native dialog or named on the command line; its id lasts until the lab closes. */
export type ExperimentOrigin = 'shipped' | 'user' | 'file';

export interface ExperimentCard {
  /** The origin, a colon and a name, such as `shipped:starnix-app-launches`. */
  id: string;
  origin: ExperimentOrigin;
  fileName: string;
  name: string;
  question: string;
  /** Empty when the file does not say. */
  teaches: string;
  /** Null when the experiment is not valid. */
  outline: Pick<ExperimentOutline, 'variants' | 'axes' | 'seedCount' | 'trialCount'> | null;
}

export interface ExperimentDocument {
  id: string;
  origin: ExperimentOrigin;
  fileName: string;
  text: string;
}

export interface ExperimentOutline extends Pick<
  Experiment,
  'name' | 'question' | 'variants' | 'axes' | 'inputs'
> {
  seedCount: number;
  trialCount: number;
  /** These three are of the baseline at the first sweep point. */
  parameters: Record<string, WrittenValue>;
  durationNs: number;
  system: SystemSpec;
}

export type { Setting };

/** Values are text that `--set` accepts, and are the baseline's at the first sweep point. */
export interface SettingList {
  /** The experiment's own; none without an experiment. */
  parameters: { name: string; value: string }[];
  /** `value` is the default without an experiment, and null where a capture or nothing gives it. */
  settings: (Setting & { value: string | null })[];
}

/** Something other than its own key that gives a setting its value. */
export interface Influence {
  /** Such as "the sweep", or "the preset eager_reclamation in the variant Eager". */
  by: string;
  values: string[];
}

/** One setting over all variants and sweep points. Values are distinct, and are text that `--set` accepts. */
export interface SettingInForce {
  values: string[];
  /** Those that its own key or its default gives. */
  ownValues: string[];
  /** What wins over its own key. */
  overrides: Influence[];
  /** What gives it where its own key is absent: a preset or the capture. */
  fallbacks: Influence[];
  isAlwaysOverridden: boolean;
}

export interface SettingsInForce {
  settings: Record<string, SettingInForce>;
  /** Of the names that variants, the sweep and the run set, those that are settings, with their keys in the file. */
  paths: Record<string, string[]>;
}

export interface ExperimentCheck {
  problems: Problem[];
  warnings: Problem[];
  /** Null when there are problems. */
  outline: ExperimentOutline | null;
  /** Absent when there are problems. */
  inForce?: SettingsInForce;
}

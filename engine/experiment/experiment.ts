import type { Problem } from '../input/input-error';
import type { Scenario } from '../workload/scenario';

/** A parameter's value as the file wrote it. */
export type WrittenValue =
  string | number | boolean | null | WrittenValue[] | { [key: string]: WrittenValue };

/** One value for each sweep axis; empty without a sweep. */
export type Point = Record<string, WrittenValue>;

/** One variant at one sweep point. */
export interface Cell {
  variant: string;
  point: Point;
  /** The value in this cell of every parameter, and of every setting that is given by name. */
  parameters: Record<string, WrittenValue>;
  /** The presets that the system names, if any. Older runs do not say. */
  presets?: string[];
  scenario: Scenario;
}

/** A file that an experiment names. `path` is as written, and is its key in `ScenarioInputs`. */
export interface InputReference {
  path: string;
  kind: 'trace' | 'capture' | 'observed';
  /** Where the experiment first names it, for error messages. */
  line?: number;
  key?: string;
  /** How to read a trace whose format needs more than its content: see docs/importing.md. */
  options?: Record<string, WrittenValue>;
}

/** The most that demand may grow after a device's last reading, for one cell to survive in every seed. */
export interface FurtherLimit extends Pick<Cell, 'variant' | 'point'> {
  bytes: number;
}

/** A validated experiment: plain data that survives JSON. */
export interface Experiment {
  name: string;
  question: string;
  /** The author's words for the gallery: no result of a run. */
  teaches?: string;
  /** What its answer turns on, as a phrase, and all that it assumes. Their `$name`s are not filled in yet. */
  assuming?: string;
  assumptions?: string[];
  seeds: number[];
  /** The first is the baseline. */
  variants: string[];
  axes: { name: string; values: WrittenValue[] }[];
  /** Ordered by point, then variant. */
  cells: Cell[];
  inputs: InputReference[];
  /**
   * A device to compare with. Reading its files sets `observation`, which only analyses open: see `observedIn`.
   * A run of its replay ends by finding `furtherLimits`.
   */
  observed?: { fromMs: number; observation?: object; furtherLimits?: FurtherLimit[] };
  warnings: Problem[];
}

/** What the command line or the window changes without editing the file. */
export interface Overrides {
  /** N for seeds 1 to N, or a list. */
  seeds?: number | number[];
  /** Values of parameters and settings. Setting a sweep axis pins it to that value. */
  set?: Record<string, WrittenValue>;
  /** For advice: these names in `set` win over this variant's own values. */
  overruled?: { variant: string; names: string[] };
}

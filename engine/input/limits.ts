const MIB = 2 ** 20;
const GIB = 2 ** 30;

/** Input past one of these is refused before any work is done. */
export const LIMITS = {
  memoryBytes: 256 * GIB,
  vmoBytes: 1024 * GIB,
  vmos: 1_000_000,
  processes: 100_000,
  trials: 1_000_000,
  /** Variants times sweep points. */
  cells: 10_000,
  /** Values in an experiment once aliases and parameters are expanded, summed over its cells. */
  experimentValues: 5_000_000,
  durationNs: 30 * 86_400e9,
  experimentFileBytes: 4 * MIB,
  /** Keys, values, punctuation, comments and line ends in such a file: parsing takes time in proportion to them. */
  experimentFileTokens: 500_000,
  commandLineBytes: MIB / 4,
  nestingDepth: 32,
  yamlAliasExpansions: 1000,
  /** Traces and captures that one experiment names. */
  inputFiles: 1000,
  captureFileBytes: 256 * MIB,
  traceRows: 50_000_000,
  archiveMembers: 1000,
  /** A zip as stored, and again the members that are read from it once unpacked. */
  archiveBytes: 256 * MIB,
  /** Kernel lines on memory pressure in one boot of a log. */
  pressureLines: 500_000,
  /** More than four days of a trace's five readings a second. */
  counterReadings: 2_000_000,
  /** Steps that one process may run without simulated time passing. */
  stepsWithoutTime: 1_000_000,
  /** Pages in the ranges, pager requests and inspections of a script, summed over its steps. */
  scriptPages: 50_000_000,
  scriptMemoryBytes: 4 * GIB,
} as const;

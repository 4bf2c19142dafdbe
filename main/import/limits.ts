import { GIB, MIB } from '@engine/sim/units';

/** Limits of reading files; those of what the files describe are in the engine's `LIMITS`. */
export const READ_LIMITS = {
  /** After decompression. A Lackey log takes about 20 bytes for each instruction. */
  traceFileBytes: 64 * GIB,
  /** Real traces shrink 5 to 100 times; the format's own ceiling is near 1,030. */
  gzipRatio: 500,
  /** Files that expand to less than this may have any ratio. */
  gzipRatioFromBytes: 64 * MIB,
  lineCharacters: MIB,
  linesBeforeHeader: 100,
  /** Allowed on top of two for each row of data. A spreadsheet may save a million empty rows. */
  blankOrCommentLines: 2_000_000,
  nameCharacters: 1024,
  profileFileBytes: 256 * MIB,
  /** Maps files and kernel command lines. */
  smallFileBytes: 16 * MIB,
} as const;

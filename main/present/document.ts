/**
 * A result as every surface shows it. The window, the terminal and reports only draw these blocks.
 * Every string is plain text, and a block's `name` stays the same from release to release.
 */
import type { ChartSpec } from '@main/charts';

/** What a click on a cell does in the window. */
export type Action =
  /** Shows the sweep point with this index. */
  | { kind: 'point'; point: number }
  /** Compares runs of the experiment with the settings `original` and with `set`, each value as `--set` takes it. */
  | {
      kind: 'compare';
      label: string;
      original: Record<string, string>;
      set: Record<string, string>;
      seeds: number[];
      /** The experiment to run in place of `set`, where that alone would not repeat it. */
      text?: string;
    }
  /** Opens a saved run. */
  | { kind: 'run'; id: string }
  /** Opens this experiment in the editor. */
  | { kind: 'edit'; text: string }
  /** Copies the cell's text. */
  | { kind: 'copy' };

export type Tone = 'better' | 'worse' | 'tie' | 'unclear';

export interface MarkedCell {
  text: string;
  /** Colours the cell. Its text must say the same, for those who see no colour. */
  tone?: Tone;
  /** The figure includes trials that an OOM ended early. */
  cutShort?: boolean;
  /** It stands for the sweep point on show. */
  current?: boolean;
  /** For a tip in the window. */
  meaning?: string;
  action?: Action;
}

export type Cell = string | MarkedCell;

export interface Table {
  head: string[];
  rows: Cell[][];
  /** Indices of the columns of figures, which align to the right. */
  numeric?: number[];
  /** Indices of the rows to draw the eye to. */
  findings?: number[];
  /** To print beneath it. */
  notes?: string[];
}

/** One plain sentence of at most `MOST_ANSWER_WORDS` words. */
export interface AnswerBlock {
  kind: 'answer';
  name: string;
  text: string;
}

/** The few figures that show the answer. Its first column names the rows. */
export interface ScorecardBlock {
  kind: 'scorecard';
  name: string;
  title?: string;
  table: Table;
}

/** Charts that stand side by side. */
export interface ChartBlock {
  kind: 'chart';
  name: string;
  charts: ChartSpec[];
  /** Drawn small, with their captions out of the way. */
  brief?: boolean;
  /** What a reader of brief charts still needs of their captions. */
  key?: string;
  /** What a click on a datum does, by the datum's `point`. Without them, it shows that sweep point. */
  actions?: Action[];
  /** What a terminal shows in their place. Without it, nothing. */
  instead?: { title: string; table: Table };
}

export interface TableBlock {
  kind: 'table';
  name: string;
  title?: string;
  table: Table;
}

/** A `doubt` could change the answer. `small` is small print, and `code` is shown exactly as it is. */
export type NoteStyle = 'plain' | 'doubt' | 'small' | 'code';

/** A paragraph for each of `texts`. */
export interface NoteBlock {
  kind: 'note';
  name: string;
  title?: string;
  style: NoteStyle;
  texts: string[];
}

/** A titled section, which takes a click or `--full` unless it is `open`. */
export interface DetailBlock {
  kind: 'detail';
  name: string;
  title: string;
  open?: boolean;
  blocks: Block[];
}

export type Block = AnswerBlock | ScorecardBlock | ChartBlock | TableBlock | NoteBlock | DetailBlock;

export const MOST_ANSWER_WORDS = 25;

/** Follows the figure of a cell that is `cutShort`. */
export const CUT_SHORT = 'cut short';

export const textOf = (cell: Cell): string => (typeof cell === 'string' ? cell : cell.text);

/** For a surface that has only text. */
export const fullTextOf = (cell: Cell): string =>
  typeof cell !== 'string' && cell.cutShort ? `${cell.text}, ${CUT_SHORT}` : textOf(cell);

// Each builder gives a list, which is empty if there is nothing to show: what did not happen takes no room.

export const answer = (text: string): Block[] => [{ kind: 'answer', name: 'answer', text }];

export const scorecard = (name: string, content: Table, title?: string): Block[] =>
  content.rows.length > 0 ? [{ kind: 'scorecard', name, title, table: content }] : [];

export const charts = (
  name: string,
  specs: ChartSpec[],
  options: Pick<ChartBlock, 'brief' | 'key' | 'actions' | 'instead'> = {},
): Block[] => (specs.length > 0 ? [{ kind: 'chart', name, charts: specs, ...options }] : []);

export const table = (name: string, content: Table, title?: string): Block[] =>
  content.rows.length > 0 ? [{ kind: 'table', name, title, table: content }] : [];

export const note = (name: string, style: NoteStyle, texts: string[], title?: string): Block[] =>
  texts.length > 0 ? [{ kind: 'note', name, title, style, texts }] : [];

export const detail = (name: string, title: string, blocks: Block[]): Block[] =>
  blocks.length > 0 ? [{ kind: 'detail', name, title, blocks }] : [];

/** A detail that is shown without being asked for. */
export const section = (name: string, title: string, blocks: Block[]): Block[] =>
  blocks.length > 0 ? [{ kind: 'detail', name, title, open: true, blocks }] : [];

/** Every block, with those inside details after their detail. */
export const allBlocks = (blocks: Block[]): Block[] =>
  blocks.flatMap((block) => (block.kind === 'detail' ? [block, ...allBlocks(block.blocks)] : [block]));

/** What a surface that cannot fold shows: with `full` everything, and otherwise no closed detail. */
export const unfolded = (blocks: Block[], full = false): Block[] =>
  blocks.flatMap((block): Block[] => {
    if (block.kind !== 'detail') return [block];
    return full || block.open ? section(block.name, block.title, unfolded(block.blocks, full)) : [];
  });

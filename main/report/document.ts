/** A report before it has a format. Only the renderers write markup. */
import type { ChartSpec } from '@main/charts';
import { type Block, type DetailBlock, type Table, unfolded } from '@main/present';

export interface ReportDocument {
  title: string;
  /** The date and what was run, in one line. */
  byline: string;
  /** The first page, which can be read alone, and then a section for each detail. */
  blocks: Block[];
  /** Whether a list of the sections follows the first page. */
  hasContents: boolean;
}

export const firstPageOf = ({ blocks }: ReportDocument): Block[] =>
  blocks.filter(({ kind }) => kind !== 'detail');

export const sectionsOf = ({ blocks }: ReportDocument): DetailBlock[] =>
  blocks.filter((block) => block.kind === 'detail');

/** What a link to a section names. Markdown sites make the same of a heading. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

/** A chart as a PNG, with the size at which to show it. */
export interface Picture {
  png: Buffer;
  width: number;
  height: number;
}

export type Pictures = Map<ChartSpec, Picture>;

export const dataUrl = ({ png }: Picture): string => `data:image/png;base64,${png.toString('base64')}`;

const MOST_ROWS = 150;

function shortened(table: Table): Table {
  const { rows, notes = [] } = table;
  if (rows.length <= MOST_ROWS) return table;
  const cut = `The first ${MOST_ROWS} of ${rows.length} rows are shown.`;
  return { ...table, rows: rows.slice(0, MOST_ROWS), notes: [...notes, cut] };
}

const withShortTables = (blocks: Block[]): Block[] =>
  blocks.map((block) => {
    if (block.kind === 'detail') return { ...block, blocks: withShortTables(block.blocks) };
    return 'table' in block ? { ...block, table: shortened(block.table) } : block;
  });

/** What goes on paper, where nothing folds. */
export const forPaper = (blocks: Block[], full: boolean): Block[] => withShortTables(unfolded(blocks, full));

/** A report before it has a format. Every string is plain text: only the renderers write markup. */
import type { Table } from '@engine/analysis';
import type { ChartSpec } from '@main/charts';

export type Block =
  | { kind: 'subheading' | 'paragraph' | 'lead' | 'code'; text: string }
  | { kind: 'list'; items: string[]; muted?: boolean }
  | { kind: 'facts'; facts: [name: string, text: string][] }
  | { kind: 'table'; table: Table }
  /** With two columns, the charts are drawn at half the page's width. */
  | { kind: 'charts'; charts: ChartSpec[]; columns: 1 | 2 };

export interface Section {
  heading: string;
  blocks: Block[];
}

export interface ReportDocument {
  title: string;
  /** The date and what was run, in one line. */
  byline: string;
  /** What can be read alone. The contents follow it, and list the other sections. */
  firstPage: Section[];
  sections: Section[];
}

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

export const paragraph = (text: string): Block => ({ kind: 'paragraph', text });
export const subheading = (text: string): Block => ({ kind: 'subheading', text });

export const charts = (specs: ChartSpec[], columns: 1 | 2 = 1): Block[] =>
  specs.length > 0 ? [{ kind: 'charts', charts: specs, columns }] : [];

const MOST_ROWS = 150;

/** Nothing for a table without rows. `heading` goes above it. */
export function table(content: Table, heading?: string): Block[] {
  const { rows, notes } = content;
  if (rows.length === 0) return [];
  const cut = rows.length > MOST_ROWS ? [`The first ${MOST_ROWS} of ${rows.length} rows are shown.`] : [];
  const shown = { ...content, rows: rows.slice(0, MOST_ROWS), notes: [...notes, ...cut] };
  return [...(heading ? [subheading(heading)] : []), { kind: 'table', table: shown }];
}

export const textTable = (head: string[], rows: string[][], notes: string[] = []): Table => ({
  head,
  rows,
  numeric: [],
  notes,
});

export const dataUrl = ({ png }: Picture): string => `data:image/png;base64,${png.toString('base64')}`;

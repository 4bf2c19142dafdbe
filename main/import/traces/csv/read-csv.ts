import { InputError } from '@engine/input/input-error';
import { quote } from '@engine/input/text';
import { CUT_LAST_LINE, emptyAccount, LineTally } from '../../account';
import { READ_LIMITS } from '../../limits';
import { adviseValues, type ImportOptions } from '../../options';
import type { OnProgress, SourceFile } from '../../source';
import { readLineBlocks } from '../../text/read-text';
import { BLKPARSE_UNITS, blkparseLayout, BlockEvents } from './block-events';
import { LastRow } from './last-row';
import { findLayout, parseMapping, sampleRows } from './layout';
import { NumberReader, type DecimalMark } from './numbers';
import { CsvReferences } from './references';
import { RowSplitter, splitLine } from './rows';
import { describeUnits, findUnits, isUnitsRow } from './units';
import type { TraceReading } from '../trace-builder';

/** Enough to hold the header and some rows, however late it comes. */
const TOP_LINES = 2 * READ_LIMITS.linesBeforeHeader;

/** Reads the page-reference CSV, blkparse's output or, with `options.columns`, any other table. */
export async function readCsvTrace(
  file: SourceFile,
  options: ImportOptions,
  onProgress?: OnProgress,
): Promise<TraceReading> {
  const reading = { limitBytes: READ_LIMITS.traceFileBytes, encoding: options.encoding };
  const mapping = parseMapping(options);
  const top: string[] = [];
  for await (const { text } of readLineBlocks(file, { ...reading, warnings: [] })) {
    top.push(...text.split('\n', TOP_LINES - top.length));
    if (top.length === TOP_LINES) break;
  }
  const blkparse = blkparseLayout(top, mapping);
  const layout = blkparse ?? findLayout(top, mapping, file.name);
  const events = blkparse
    ? BlockEvents.ofBlkparse(file.name, top)
    : BlockEvents.ofTable(file.name, layout, sampleRows(top, layout));
  const underHeader = splitLine(top[layout.line] ?? '', layout.delimiter);
  const unitsRow = layout.header && isUnitsRow(underHeader, layout) ? underHeader : undefined;
  const units = findUnits(layout, unitsRow ?? [], { ...(blkparse && BLKPARSE_UNITS), ...options }, file.name);
  const firstDataLine = layout.line + (layout.header ? 1 : 0) + (unitsRow ? 1 : 0);

  const account = emptyAccount();
  const numbers = new NumberReader(options.decimal as DecimalMark | undefined);
  const references = new CsvReferences(file.name, layout, units, options, numbers);
  const [lastRow, cut] = [new LastRow(layout), new LineTally()];
  const rows = new RowSplitter(file.name, layout.delimiter, (cells, line) => {
    lastRow.remember(cells);
    if (!events || events.keeps(cells, line)) references.addRow(cells, line);
  });
  for await (const block of readLineBlocks(file, { ...reading, warnings: account.warnings, onProgress })) {
    const above = firstDataLine - block.firstLine;
    const endsWithinRow = block.isUnfinished && above <= 0 && !rows.isWithinQuotes && !events?.isInSummary;
    if (endsWithinRow && lastRow.seemsCut(block.text)) cut.add(block.firstLine, block.text);
    else if (above <= 0) rows.push(block);
    else rows.push({ text: block.text.split('\n').slice(above).join('\n'), firstLine: firstDataLine });
  }
  rows.end();

  if (settledMark(numbers, layout.delimiter, file.name) === 'comma') {
    return readCsvTrace(file, { ...options, decimal: 'comma' }, onProgress);
  }
  const titles = new LineTally();
  top.slice(0, layout.line - 1).forEach((text, at) => /[^\s,;]/.test(text) && titles.add(at + 1, text));
  account.skipped.push(
    ...titles.describe('above the table'),
    ...(events?.describeSkipped() ?? []),
    ...cut.describe(CUT_LAST_LINE),
  );
  if (unitsRow)
    account.assumed.push(`Line ${layout.line + 1} is a row of units: ${quote(top[layout.line])}.`);
  const hasOwnUnits =
    options.columns ?? options.timeUnit ?? options.offsetUnit ?? options.lengthUnit ?? unitsRow ?? blkparse;
  if (hasOwnUnits) account.assumed.push(...describeUnits(layout, units));
  return { trace: references.finish(account), account };
}

/** The decimal mark that the file's ambiguous numbers have, if it has any. */
function settledMark(numbers: NumberReader, delimiter: string, file: string): DecimalMark | undefined {
  if (!numbers.ambiguous) return undefined;
  if (numbers.evidentMark) return numbers.evidentMark;
  const { cell, line } = numbers.ambiguous;
  // Where commas separate the values, the point is the decimal mark by convention.
  if (delimiter === ',' && cell.includes('.')) return 'point';
  throw new InputError({
    file,
    line,
    message: `${quote(cell)} could have a decimal mark or a thousands separator, and no other number shows which`,
    ...adviseValues('Import the file with', { decimal: 'point' }, { decimal: 'comma' }),
  });
}

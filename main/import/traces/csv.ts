import { InputError } from '@engine/input/input-error';
import { quote } from '@engine/input/text';
import { emptyAccount, LineTally } from '../account';
import { READ_LIMITS } from '../limits';
import type { ImportOptions } from '../options';
import type { OnProgress, SourceFile } from '../source';
import { readLineBlocks } from '../text/read-text';
import { findLayout, parseMapping } from './csv-layout';
import { NumberReader, type DecimalMark } from './csv-numbers';
import { CsvReferences } from './csv-references';
import { RowSplitter } from './csv-rows';
import type { TraceReading } from './trace-builder';

/** Reads the page-reference CSV or, with `options.columns`, any other. */
export async function readCsvTrace(
  file: SourceFile,
  options: ImportOptions,
  onProgress?: OnProgress,
): Promise<TraceReading> {
  const reading = { limitBytes: READ_LIMITS.traceFileBytes, encoding: options.encoding };
  const mapping = parseMapping(options);
  const top: string[] = [];
  for await (const { text } of readLineBlocks(file, { ...reading, warnings: [] })) {
    top.push(...text.split('\n', READ_LIMITS.linesBeforeHeader + 1 - top.length));
    if (top.length > READ_LIMITS.linesBeforeHeader) break;
  }
  const layout = findLayout(top, mapping, file.name);
  const firstDataLine = layout.header ? layout.line + 1 : layout.line;

  const account = emptyAccount();
  const numbers = new NumberReader(options.decimal as DecimalMark | undefined);
  const references = new CsvReferences(file.name, layout, options, numbers);
  const rows = new RowSplitter(file.name, layout.delimiter, (cells, line) => references.addRow(cells, line));
  for await (const block of readLineBlocks(file, { ...reading, warnings: account.warnings, onProgress })) {
    const above = firstDataLine - block.firstLine;
    if (above <= 0) rows.push(block);
    else rows.push({ text: block.text.split('\n').slice(above).join('\n'), firstLine: firstDataLine });
  }
  rows.end();

  if (settledMark(numbers, layout.delimiter, file.name) === 'comma') {
    return readCsvTrace(file, { ...options, decimal: 'comma' }, onProgress);
  }
  const titles = new LineTally();
  top.slice(0, layout.line - 1).forEach((text, at) => /[^\s,;]/.test(text) && titles.add(at + 1, text));
  account.skipped.push(...titles.describe('above the table'));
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
    suggestion: 'Import the file with --decimal point or --decimal comma.',
  });
}

/** The table that `ffx profile memory components --stats-only N --csv` prints. */
import type { Observation } from '@engine/analysis/incident/observation';
import { InputError } from '@engine/input/input-error';
import { CUT_LAST_LINE, LineTally } from '../account';
import { READ_LIMITS } from '../limits';
import type { SourceFile } from '../source';
import { readLineBlocks } from '../text/read-text';
import { NumberReader } from '../traces/csv/numbers';
import { SPACES, splitLine } from '../traces/csv/rows';
import { isDamaged, mayLackDigits } from './counters-damage';
import { COUNTER_NAMES, CounterSeries, type Counters } from './counters-series';
import type { DeviceReading } from './reading';

const NS_PER_MS = 1e6;
const SUMMARY_LABEL = /^\s*(grand |sub)?(totals?|sum|average|mean)\b/i;
const NO_HEADER = 'No line near the top names the columns boot_time and free_bytes';

interface Header {
  delimiter: string;
  width: number;
  columns: [name: string, at: number][];
  /** Of the last column, if that is used. */
  lastName?: string;
}

function headerOf(line: string): Header | undefined {
  if (!/boot.time/i.test(line)) return undefined;
  for (const delimiter of [',', ';', '\t', '|', SPACES]) {
    const names = splitLine(line, delimiter).map((cell) => cell.trim().toLowerCase().replace(/[\s-]/g, '_'));
    if (!names.includes('boot_time') || !names.includes('free_bytes')) continue;
    // A header that was run into a cut row has its names in the wrong columns.
    if (names.some((name) => /^\d+$/.test(name))) continue;
    const used = ['boot_time', ...COUNTER_NAMES].filter((name) => names.includes(name));
    const width = names.findLastIndex(Boolean) + 1;
    const lastName = used.find((name) => name === names[width - 1]);
    return { delimiter, width, lastName, columns: used.map((name) => [name, names.indexOf(name)]) };
  }
  return undefined;
}

/** Undefined for a row that is cut short, runs into another, sums up the others, or lacks a number in a column that is used. */
function countersOf(text: string, line: number, header: Header, numbers: NumberReader): Counters | undefined {
  const cells = splitLine(text, header.delimiter);
  const hasExtraCells = cells.slice(header.width).some((cell) => cell.trim() !== '');
  if (cells.length < header.width || hasExtraCells || SUMMARY_LABEL.test(cells[0])) return undefined;
  const counters: Counters = {};
  for (const [name, at] of header.columns) {
    if (cells[at].trim() === '') continue;
    const value = numbers.read(cells[at], true, line);
    if (!(value >= 0)) return undefined;
    counters[name] = value;
  }
  return counters;
}

interface Row {
  line: number;
  text: string;
  counters: Counters;
}

export async function readCountersCsv(file: SourceFile, reading: DeviceReading): Promise<Observation> {
  const series = new CounterSeries(file.name, { name: 'boot_time', unit: 'nanoseconds' });
  const numbers = new NumberReader(reading.decimal);
  const [titles, unusable, unfinished] = [new LineTally(), new LineTally(), new LineTally()];
  let header: Header | undefined;
  // A row is judged by its neighbours, so it waits for the next.
  let [before, waiting]: (Row | undefined)[] = [];
  const advance = (next?: Row): void => {
    if (waiting && isDamaged(waiting.counters, before?.counters, next?.counters, header?.lastName)) {
      unusable.add(waiting.line, waiting.text);
    } else if (waiting) {
      const { boot_time: timeNs, free_bytes: freeBytes } = waiting.counters;
      series.add({ timeMs: timeNs! / NS_PER_MS, freeBytes: freeBytes!, ...series.read(waiting.counters) });
      before = waiting;
    }
    waiting = next;
  };
  const takeRow = (text: string, line: number, table: Header, isUnfinished?: boolean): void => {
    const counters = countersOf(text, line, table, numbers) ?? {};
    const { lastName } = table;
    if (counters.boot_time === undefined || counters.free_bytes === undefined) unusable.add(line, text);
    else if (isUnfinished && lastName && mayLackDigits(lastName, counters, waiting?.counters))
      unfinished.add(line, text);
    else advance({ line, text, counters });
  };

  for await (const block of readLineBlocks(file, reading)) {
    for (const [at, text] of block.text.split('\n').entries()) {
      const line = block.firstLine + at;
      if (!/[^\s,;]/.test(text)) continue;
      const named = headerOf(text);
      if (named) header = named;
      else if (header) takeRow(text, line, header, block.isUnfinished);
      else if (line > READ_LIMITS.linesBeforeHeader)
        throw new InputError({ file: file.name, message: NO_HEADER });
      else titles.add(line, text);
    }
  }
  advance();
  [
    ...titles.describe('above the table'),
    ...unusable.describe('cut short, damaged or not a reading of the counters'),
    ...unfinished.describe(CUT_LAST_LINE),
  ].forEach(reading.skip);
  return series.finish(header ? 'No whole row of counters follows the header' : NO_HEADER);
}

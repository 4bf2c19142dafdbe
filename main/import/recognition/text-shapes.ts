/** Kinds of text that no single pattern shows, told from the shape of their lines. */
import { commandLineWords } from '@engine/kernel/options/boot-options-words';
import { PAGE_BYTES } from '@engine/sim/units';

const ARGUMENT = /^[\w.-]+=|^[a-z][\w-]*(\.[\w-]+)+$/i;
const KERNEL_ARGUMENT = /^kernel\.[\w-]+[.=]|^(oom|page-scanner|compression)\.[\w.-]+=/i;
/** A title, a prompt or a code fence may stand around a command line. */
const MOST_STRAY_LINES = 3;

/** Names a kernel option outside comments and prose, among lines that are mostly arguments. */
export function isCommandLine(text: string): boolean {
  const lines = new Map<number, string[]>();
  for (const { word, line } of commandLineWords(text)) {
    if (!/[a-z]/i.test(word)) continue;
    if (!lines.has(line)) lines.set(line, []);
    lines.get(line)!.push(word);
  }
  const areArguments = (words: string[]): boolean =>
    ARGUMENT.test(words[0]) || words.filter((word) => ARGUMENT.test(word)).length >= words.length / 2;
  const all = [...lines.values()];
  const naming = all.filter((words) => words.some((word) => KERNEL_ARGUMENT.test(word)));
  const strays = all.filter((words) => !areArguments(words)).length;
  return (
    naming.length > 0 &&
    naming.every(areArguments) &&
    strays <= Math.max(MOST_STRAY_LINES, all.length - strays)
  );
}

const isMost = (lines: string[], test: (line: string) => boolean): boolean =>
  lines.filter(test).length > lines.length / 2;

/** Lines of several fields that begin with the same key, as a logger writes them. */
export function isKeyValueLog(lines: string[]): boolean {
  const keyOf = (line: string): string | undefined => /^\s*(\w+)=\S*\s+\w+=/.exec(line)?.[1];
  const key = lines.map(keyOf).find(Boolean);
  return key !== undefined && lines.length > 1 && isMost(lines, (line) => keyOf(line) === key);
}

/** A time, a koid and a name, then private, scaled and total bytes. The last row may be cut. */
export const isProcessSizes = (lines: string[]): boolean =>
  isMost(lines, (line) => {
    const row = /^\d+([,;\t])\d+\1[^,;\t]*[a-z][^,;\t]*\1(\d+)\1(\d+)\1(\d+)\s*$/i.exec(line.slice(0, 200));
    const [own, scaled, total] = (row?.slice(2) ?? []).map(Number);
    return own <= scaled && scaled <= total && own % PAGE_BYTES === 0 && total % PAGE_BYTES === 0;
  });

/** Two lines in a row have as many of one separator, or the only line has some. */
export function isDelimited(lines: string[]): boolean {
  if (/^\s*[[{<]/.test(lines[0] ?? '')) return false;
  const unquoted = lines.map((line) => line.replace(/"[^"]*"/g, ''));
  return [',', ';', '\t', '|'].some((separator) => {
    const counts = unquoted.map((line) => line.split(separator).length - 1);
    return counts.some((count, at) => count > 0 && (counts.length === 1 || count === counts[at + 1]));
  });
}

/** Most lines have a decimal or hexadecimal number as a column of its own. */
export const isSpacedTable = (lines: string[]): boolean =>
  isMost(lines, (line) => /(^|\s)(0x[\da-f]+|[a-f]{0,15}\d[\da-f.]{0,30}):?(\s|$)/i.test(line));

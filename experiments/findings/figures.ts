/**
 * docs/findings.md declares its own figures: a block of commands, then a comment that names the metrics, then the
 * table that those commands give. A command's trailing comment labels its rows.
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { tabulate, type Trial } from './tabulate';

const LAUNCHER = join(import.meta.dirname, '../../main/launcher/vmolab.js');
const FIGURE = /```sh\n([^`]*)```\s+<!-- (headline )?figures: (.*) -->\n([^]*?)<!-- end -->/g;

export interface Figure {
  commands: string[];
  metrics: string[];
  /** Whether every run of the unit tests checks it. */
  isHeadline: boolean;
}

/** The page, with the table of each wanted figure made again. */
export function withCurrentFigures(page: string, isWanted: (figure: Figure) => boolean): string {
  return page.replace(FIGURE, (whole: string, commands: string, headline: string, metrics: string) => {
    const figure = {
      commands: commands.trim().split('\n'),
      metrics: metrics.split(', '),
      isHeadline: !!headline,
    };
    if (!isWanted(figure)) return whole;
    const table = tabulate(figure.commands.flatMap(trialsOf), figure.metrics);
    return `${whole.slice(0, whole.indexOf('-->'))}-->\n\n${table}\n\n<!-- end -->`;
  });
}

/** Runs the command as the reader would, but on a database that is thrown away. */
function trialsOf(line: string): Trial[] {
  const [command, label] = line.split(/\s+# /);
  const words = command.replaceAll("'", '').split(/\s+/).slice(1);
  const folder = mkdtempSync(join(tmpdir(), 'vmolab-findings-'));
  const output = join(folder, 'trials.csv');
  try {
    const args = [LAUNCHER, ...words, '--db', join(folder, 'lab.sqlite'), '--output', output];
    execFileSync(process.execPath, args, { stdio: ['ignore', 'ignore', 'pipe'] });
    const { data } = Papa.parse<Trial>(readFileSync(output, 'utf8'), { header: true, skipEmptyLines: true });
    return data.map((trial) => (label ? { label, ...trial } : trial));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { KIB, PAGE_BYTES } from '@engine/sim/units';
import { importFile } from './import-file';

const FILES = 200;
const PAGES_PER_FILE = 4001;
const ROWS_PER_PIECE = 1000;

function* csvPieces(rows: number): Generator<string> {
  yield 'time_us,process,vmo,kind,offset,length,op\n';
  for (let first = 0; first < rows; first += ROWS_PER_PIECE) {
    let text = '';
    for (let row = first; row < Math.min(rows, first + ROWS_PER_PIECE); row++) {
      const offsetBytes = ((row * 7919) % PAGES_PER_FILE) * PAGE_BYTES;
      text += `${3 * row},app-${row % 4},library-${row % FILES}.so,pager,${offsetBytes},${PAGE_BYTES},read\n`;
    }
    yield text;
  }
}

/** Imports a generated page-reference CSV. The peak is the whole process's, so run this first or alone. */
export async function benchmarkImport(rows: number): Promise<{ cpuSeconds: number; peakBytes: number }> {
  const folder = await mkdtemp(join(tmpdir(), 'vmolab-bench-'));
  try {
    const path = join(folder, 'trace.csv');
    await pipeline(csvPieces(rows), createWriteStream(path));
    const before = process.cpuUsage();
    await importFile({ file: { name: 'trace.csv', content: path } });
    const { user, system } = process.cpuUsage(before);
    return { cpuSeconds: (user + system) / 1e6, peakBytes: process.resourceUsage().maxRSS * KIB };
  } finally {
    await rm(folder, { recursive: true });
  }
}

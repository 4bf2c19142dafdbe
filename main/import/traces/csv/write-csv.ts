import { Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import Papa from 'papaparse';
import { KIB, NS_PER_US, PAGE_BYTES } from '@engine/sim/units';
import { TraceOp, type Trace } from '@engine/workload/inputs';
import { CHUNK_PAGES, type FirstUse } from '../chunks';

const PIECE_CHARACTERS = 64 * KIB;
const OP_NAMES = Object.keys(TraceOp);

function* csvPieces(
  { vmos, timeNs, vmo, firstPage, pageCount, op }: Trace,
  prefetches: FirstUse[],
): Generator<string> {
  const vmoCells = vmos.map(({ process, name, kind }) => Papa.unparse([[process, name, kind]]));
  const line = (row: number, page: number, pages: number, opName: string): string =>
    `${timeNs[row] / NS_PER_US},${vmoCells[vmo[row]]},${page * PAGE_BYTES},${pages * PAGE_BYTES},${opName}\n`;
  let text = 'time_us,process,vmo,kind,offset,length,op\n';
  for (let row = 0, next = 0; row < op.length; row++) {
    while (prefetches[next]?.row === row)
      text += line(row, prefetches[next++].firstPage, CHUNK_PAGES, 'prefetch');
    text += line(row, firstPage[row], pageCount[row], OP_NAMES[op[row]]);
    if (text.length < PIECE_CHARACTERS) continue;
    yield text;
    text = '';
  }
  yield text;
}

/** The trace as a gzipped page-reference CSV, which `replay` reads with no options. */
export async function writeCsvTrace(trace: Trace, prefetches: FirstUse[]): Promise<Uint8Array> {
  // The fastest level also keeps the most repetitive trace well inside the limit on expansion.
  const gzip = Readable.from(csvPieces(trace, prefetches)).pipe(createGzip({ level: 1 }));
  return Buffer.concat(await gzip.toArray());
}

import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGzip } from 'node:zlib';
import Papa from 'papaparse';
import { NS_PER_US, PAGE_BYTES } from '@engine/sim/units';
import { TraceOp, type Trace } from '@engine/workload/inputs';

const ROWS_PER_CHUNK = 2000;
const OP_NAMES = Object.keys(TraceOp);

function* csvChunks({ vmos, timeNs, vmo, firstPage, pageCount, op }: Trace): Generator<string> {
  const vmoCells = vmos.map(({ process, name, kind }) => Papa.unparse([[process, name, kind]]));
  let text = 'time_us,process,vmo,kind,offset,length,op\n';
  for (let row = 0; row < op.length; row++) {
    const range = `${firstPage[row] * PAGE_BYTES},${pageCount[row] * PAGE_BYTES}`;
    text += `${timeNs[row] / NS_PER_US},${vmoCells[vmo[row]]},${range},${OP_NAMES[op[row]]}\n`;
    if (row % ROWS_PER_CHUNK > 0) continue;
    yield text;
    text = '';
  }
  yield text;
}

/** The trace as a gzipped page-reference CSV, which `replay` reads with no options. */
export function writeCsvTrace(trace: Trace): Promise<Uint8Array> {
  // The fastest level also keeps the most repetitive trace well inside the limit on expansion.
  return buffer(Readable.from(csvChunks(trace)).pipe(createGzip({ level: 1 })));
}

/** `npm run bench [-- NAME...]`: prints each figure beside its target. */
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { BENCHMARKS } from './benchmarks';
import { figureLine } from './figure';

async function runProbe(name: string, args: string): Promise<void> {
  const probes: Record<string, (...values: never[]) => unknown> = (await import('./probes')).PROBES;
  console.log(JSON.stringify(await probes[name](...(JSON.parse(args) as never[]))));
}

function runBenchmarks(names: string[]): void {
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}\n`);
  const folder = mkdtempSync(join(tmpdir(), 'vmolab-bench-'));
  try {
    for (const name of names) {
      for (const figure of BENCHMARKS[name](folder)) console.log(figureLine(figure));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const words = process.argv.slice(2);
const known = Object.keys(BENCHMARKS);
if (words[0] === '--probe') {
  await runProbe(words[1], words[2]);
} else if (words.every((word) => known.includes(word))) {
  runBenchmarks(words.length > 0 ? words : known);
} else {
  console.error(`The benchmarks are: ${known.join(', ')}`);
  process.exitCode = 2;
}

/** `npm run bench [-- NAME... --against REVISION]`: prints each figure beside its target. */
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Argument, Command } from 'commander';
import { BENCHMARKS, COMPARISONS, REFERENCE_COMMIT } from './benchmarks';
import { figureLine } from './figure';
import { commitOf } from './revision';

async function runProbe(name: string, args: string): Promise<void> {
  const probes: Record<string, (...values: never[]) => unknown> = (await import('./probes')).PROBES;
  console.log(JSON.stringify(await probes[name](...(JSON.parse(args) as never[]))));
}

function runBenchmarks(names: string[], commit: string): void {
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}\n`);
  const folder = mkdtempSync(join(tmpdir(), 'vmolab-bench-'));
  try {
    for (const name of names) {
      for (const figure of BENCHMARKS[name](folder, commit)) console.log(figureLine(figure));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const words = process.argv.slice(2);
if (words[0] === '--probe') {
  await runProbe(words[1], words[2]);
} else {
  const known = Object.keys(BENCHMARKS);
  const command: Command = new Command('npm run bench --');
  command
    .addArgument(
      new Argument(
        '[name...]',
        'the benchmarks to run; by default all, or with --against those that compare',
      ).choices(known),
    )
    .option('--against <revision>', 'the git revision to build and compare with')
    .action((named: string[], { against }: { against?: string }) => {
      const names = named.length > 0 ? named : against ? COMPARISONS : known;
      const revision = against ?? REFERENCE_COMMIT;
      const commit = names.some((name) => COMPARISONS.includes(name)) ? commitOf(revision) : revision;
      if (!commit) command.error(`This repository has no revision "${revision}".`);
      runBenchmarks(names, commit);
    })
    .parse();
}

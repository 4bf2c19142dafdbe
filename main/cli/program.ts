/** Every command and flag. A command's code loads only when it runs, so that `--help` and `runs` start at once. */
import { existsSync, statSync } from 'node:fs';
import { Command as Parser, Option } from 'commander';
import { InputError } from '@engine/input/input-error';
import { suggest } from '@engine/input/suggest';
import { ENGINE_VERSION } from '@engine/version';
import { STUDIES } from '@main/studies/registry';
import type { Study, StudyFlag } from '@main/studies/study';
import { version } from '../../package.json';
import { RUN_STATUSES } from '../lab/contract/runs';
import { flagOf, IMPORT_OPTIONS } from '../lab/import-options';
import * as values from './flag-values';
import type { Command } from './session';
import { neutralise } from './terminal';

const { nonEmpty, repeated, wholeNumber } = values;

const MOST_JOBS = 1024;

const AFTERWORD = `
EXPERIMENT is a file, or a name from "vmolab experiments".
RUN is a run's id, the start of one, its name, or "latest".

Examples:
  vmolab run loses-ties-wins
  vmolab show latest --why
  vmolab export latest --output report.html
  vmolab exported-run.json

Exit status: 0 on success, 2 for bad input, 1 for any other failure.`;

const load = {
  window: () => import('./commands/window'),
  running: () => import('./commands/running'),
  results: () => import('./commands/results'),
  savedRuns: () => import('./commands/saved-runs'),
  exchange: () => import('./commands/exchange'),
  experiments: () => import('./commands/experiments'),
  script: () => import('./commands/script'),
};

/** The action of a command whose code is `name` in a module. */
const perform = <Name extends string>(
  module: () => Promise<Record<NoInfer<Name>, Command<never>>>,
  name: Name,
) =>
  async function (this: Parser): Promise<void> {
    const options = this.optsWithGlobals();
    // By the environment, so that it reaches the desktop app too.
    if (options.db) process.env.VMOLAB_DB = options.db;
    const [commands, { withSession }] = await Promise.all([module(), import('./session')]);
    await withSession({ ...options, hasWindow: name === 'serve' }, (session) =>
      commands[name](session, this.args, options as never),
    );
  };

const FLAGS = {
  seeds: () => new Option('--seeds <N>', 'seeds 1 to N, or a list such as 3,10..20').argParser(values.seeds),
  set: () =>
    new Option(
      '--set <NAME=VALUE>',
      'change a parameter, a boot option or a path under system, or pin a sweep axis; may be repeated',
    ).argParser(repeated(nonEmpty)),
  encoding: () => new Option('--encoding <NAME>', IMPORT_OPTIONS.encoding.meaning.replace('Code', 'code')),
  name: () => new Option('--name <TEXT>', 'the name of the run').argParser(nonEmpty),
  jobs: () =>
    new Option('-j, --jobs <N>', 'worker threads (default: one for each core)').argParser(
      wholeNumber(1, MOST_JOBS),
    ),
  output: () => new Option('-o, --output <FILE>', 'also export the completed run, as "vmolab export" would'),
  baseline: () =>
    new Option(
      '--baseline <CHOICE>',
      'what the rest is compared with: VARIANT, RUN or RUN:VARIANT',
    ).argParser(nonEmpty),
  point: () =>
    new Option('--point <NAME=VALUE>', 'the sweep point to detail; repeat it for each axis').argParser(
      repeated(nonEmpty),
    ),
};

function declare(
  program: Parser,
  usage: string,
  description: string,
  ...flags: (keyof typeof FLAGS)[]
): Parser {
  const command = program.command(usage).description(description);
  flags.forEach((flag) => command.addOption(FLAGS[flag]()));
  return command;
}

const NO_SHORTCUTS = [
  '--no-shortcuts',
  'take the plain path through the kernel: slower, with identical results',
] as const;

const LAUNCH_FLAGS = ['set', 'name', 'jobs', 'output', 'encoding'] as const;

const STUDY_FLAG_READERS: Record<StudyFlag['takes'], (text: string) => unknown> = {
  text: nonEmpty,
  count: values.seedCount,
  likelihood: values.likelihood,
  range: values.range,
  seeds: values.seeds,
};

function declareStudy(program: Parser, { kind, command }: Study): void {
  if (!command) return;
  const parser = declare(program, `${command.name} <EXPERIMENT>`, command.description, ...LAUNCH_FLAGS);
  const options = command.flags.map(({ usage, description, takes, isRequired = false }) =>
    new Option(usage, description).argParser(STUDY_FLAG_READERS[takes]).makeOptionMandatory(isRequired),
  );
  options.forEach((option) => parser.addOption(option));
  const requestKeys = options.map((option) => option.attributeName()).filter((key) => key !== 'seeds');
  parser.action(
    perform(async () => ({ start: (await load.running()).studyCommand(kind, requestKeys) }), 'start'),
  );
}

function declareRunning(program: Parser): void {
  program.commandsGroup('Running:');
  declare(
    program,
    'run <EXPERIMENT>',
    'run an experiment, save it, and print the comparison',
    'seeds',
    ...LAUNCH_FLAGS,
  )
    .option(
      '--precision <POINTS>',
      'add seeds until each difference in OOM likelihood is known this closely, such as 3%, or --seeds (then 1,000) is reached',
      values.precision,
    )
    .option('--shard <I/N>', 'run only share I of N; importing the exports merges them', values.shard)
    .option('--check-invariants', 'audit the frame accounting throughout every trial')
    .option(...NO_SHORTCUTS)
    .action(perform(load.running, 'run'));
  for (const study of STUDIES) declareStudy(program, study);
  declare(program, 'resume <RUN>', 'finish a cancelled, interrupted or failed run', 'jobs', 'output').action(
    perform(load.running, 'resume'),
  );
  declare(program, 'add-seeds <RUN>', 'make a new run with more seeds, reusing the trials', 'jobs', 'output')
    .argument('<N>', 'how many seeds to add', values.seedCount)
    .action(perform(load.running, 'addSeeds'));
  declare(
    program,
    'rerun <RUN>',
    'make a new run from the saved experiment and inputs',
    'jobs',
    'output',
  ).action(perform(load.running, 'rerun'));
  declare(program, 'verify <RUN>', 'run the trials again and confirm identical results', 'jobs')
    .option(...NO_SHORTCUTS)
    .action(perform(load.running, 'verify'));
}

function declareSavedRuns(program: Parser): void {
  program.commandsGroup('Saved runs:');
  declare(program, 'runs', 'list the saved runs, newest first')
    .option('--search <WORDS>', 'only those with these words in id, name, question, notes or tags')
    .option(
      '--status <STATUS>',
      `only ${RUN_STATUSES.join(', ')}; may be repeated`,
      repeated(values.oneOf(RUN_STATUSES)),
    )
    .option('--tag <TAG>', 'only those with this tag; may be repeated', repeated(nonEmpty))
    .option('--limit <N>', 'only the newest N', wholeNumber(1))
    .action(perform(load.savedRuns, 'runs'));
  declare(program, 'show <RUN>', "print a run's results, or why a trial ran out of memory", 'point')
    .option('--baseline <VARIANT>', 'the variant that the rest are compared with', nonEmpty)
    .option('--why', 'explain one trial: the first that ran out, among those that the flags allow')
    .option('--seed <N>', 'explain a trial of this seed', wholeNumber(0))
    .option('--variant <NAME>', 'explain a trial of this variant', nonEmpty)
    .option('--remedy <N>', 'of advice: print an experiment that runs remedy N', wholeNumber(1))
    .action(perform(load.results, 'show'));
  declare(program, 'compare <RUN...>', 'compare saved runs with the first', 'baseline', 'point')
    .option(
      '--fail-if-worse <METRIC>',
      'exit with 1 if the metric is significantly worse; may be repeated',
      repeated(nonEmpty),
    )
    .action(perform(load.results, 'compare'));
  declare(program, 'export <RUN...>', 'write a report, a chart or the data to a file', 'baseline', 'point')
    .option('-o, --output <FILE>', 'its extension decides: .html, .pdf, .md, .csv, .json or .png')
    .option('--title <TEXT>', "the report's title", nonEmpty)
    .option('--notes <TEXT>', "the author's notes in the report")
    .option('--series', 'with .csv: the time series instead of a row for each trial')
    .option('--chart <NAME>', 'with .png: which chart', nonEmpty)
    .option('--list-charts', 'print the names that --chart takes')
    .option('--trace', "with .json: one seed's variants as Trace Event JSON, for Perfetto")
    .option('--seed <N>', 'with --trace: the seed (default: the first that ran out, if any)', wholeNumber(0))
    .option('--variant <NAME>', 'with --trace: only this variant', nonEmpty)
    .action(perform(load.exchange, 'exportRuns'));
  declare(program, 'edit <RUN>', 'rename, tag or annotate a run', 'name')
    .option('--tags <TAG,...>', 'replace its tags')
    .option('--notes <TEXT>', 'replace its notes')
    .action(perform(load.savedRuns, 'edit'));
  declare(program, 'delete <RUN...>', 'delete saved runs').action(perform(load.savedRuns, 'remove'));
  declare(program, 'restore <ID...>', 'bring back runs deleted within the last day').action(
    perform(load.savedRuns, 'restore'),
  );
}

function declareFiles(program: Parser): void {
  program.commandsGroup('Experiments and other files:');
  declare(program, 'experiments [NAME]', 'list the shipped experiments and yours, or print one').action(
    perform(load.experiments, 'experiments'),
  );
  declare(
    program,
    'check <EXPERIMENT>',
    'validate an experiment and count its trials',
    'seeds',
    'set',
    'encoding',
  ).action(perform(load.experiments, 'check'));
  const importer = declare(
    program,
    'import <FILE...>',
    "read a capture, a trace, a device's files, or exported runs and shards",
  )
    .option('-o, --output <FILE>', 'where to write the experiment (default: among your own)', nonEmpty)
    .option('--force', 'let --output replace files')
    .option('--maps <FILE>', "a Lackey log's maps file, if it is not beside the log", nonEmpty)
    .action(perform(load.exchange, 'importFiles'));
  for (const [name, option] of Object.entries(IMPORT_OPTIONS)) {
    const meaning = option.meaning.replace(/^[A-Z](?=[a-z])/, (capital) => capital.toLowerCase());
    importer.option(
      `${flagOf(name)} <${option.placeholder}>`,
      'choices' in option ? `${meaning}: ${option.choices.join(', ')}` : meaning,
    );
  }
  declare(program, 'script <FILE>', 'execute a syscall script, step by step', 'encoding').action(
    perform(load.script, 'script'),
  );
  declare(program, 'schema', "print the experiment format's JSON Schema").action(
    perform(load.experiments, 'schema'),
  );
}

/** Any other word is taken for a mistyped command. */
const meansFile = (word: string): boolean =>
  /[./\\]/.test(word) || (existsSync(word) && statSync(word).isFile());

export function createProgram(): Parser {
  const program = new Parser('vmolab')
    .description(
      'A memory-pressure lab for Zircon. With no command, it opens the desktop app, and any files in it.',
    )
    .usage('[options] [command | FILE...]')
    .version(`${version} (engine ${ENGINE_VERSION})`)
    .option(
      '--db <PATH>',
      "the database of saved runs (default: VMOLAB_DB, or the user's data folder)",
      nonEmpty,
    )
    .option('--json', 'print results as JSON')
    .option('--full', 'give every table and setting, in a result or a report')
    .exitOverride()
    .configureHelp({
      showGlobalOptions: true,
      subcommandTerm: (command) => `${command.name()} ${command.usage().replace('[options]', '').trim()}`,
    })
    .configureOutput({ outputError: (text, write) => write(neutralise(text)) })
    .addHelpText('after', AFTERWORD);
  declareRunning(program);
  declareSavedRuns(program);
  declareFiles(program);
  program.commandsGroup('Other:').helpCommand('help [COMMAND]', "list a command's flags");
  declare(program, 'serve', 'serve the window to a browser on this machine', 'jobs')
    .option('--port <N>', 'the port; 0 takes any free one', wholeNumber(0, 65_535))
    .action(perform(load.window, 'serve'));

  // Last, because commands declared later would inherit the leniency.
  return program.allowExcessArguments().action(function (this: Parser) {
    const [word] = this.args;
    if (word === undefined || meansFile(word)) return perform(load.window, 'open').call(this);
    const names = this.commands.map((command) => command.name());
    throw new InputError({ message: `there is no command "${word}"`, suggestion: suggest(word, names) });
  });
}

import { InputError } from '@engine/input/input-error';
import { readDeviceFiles } from '../device/read-device-files';
import { readBootOptions } from '../experiments/boot';
import { experimentText } from '../experiments/experiment-text';
import { exampleWorkload } from '../experiments/file-workload';
import { safeName, stemOf } from '../file-names';
import type { ImportedExperiment } from '../imported';
import { flagOf, type ImportOptions } from '../options';
import type { OnProgress, SourceFile } from '../source';
import { settleContradictions } from './contradictions';
import { presetOptions } from './device-system';
import { incidentExperiment } from './incident-experiment';
import { tellStory } from './story';

/** Files from two folders may share a name. */
function withOwnNames(files: SourceFile[]): SourceFile[] {
  const names = files.map(({ name }) => safeName(name));
  return files.map(({ content }, index) => ({
    name: names.indexOf(names[index]) === index ? names[index] : `${index + 1}-${names[index]}`,
    content,
  }));
}

const NO_DEMAND = 'There are fewer than two readings of free memory, so there is no demand to replay';
const ADD_DEMAND = 'Import it together with a series of memory counters, or a log that covers the pressure.';

/** One experiment from any mix of a device's files. Those that give options and no demand get an example workload. */
export async function importIncident(
  files: SourceFile[],
  options: ImportOptions,
  onlyOptions: boolean,
  onProgress?: OnProgress,
): Promise<ImportedExperiment> {
  const { observation, account } = await readDeviceFiles(files, options, onProgress);
  const { bootOptions, presets, samples, events, ranOut } = observation;
  if (options.commandLine)
    Object.assign(bootOptions, readBootOptions(options.commandLine, flagOf('commandLine'), account));
  settleContradictions(observation, account);
  if (!onlyOptions) account.found.push(...tellStory(observation));

  const stem = stemOf(files[0].name);
  const figures = { samples: samples.length, events: events.length };
  const common = {
    kind: 'imported',
    format: 'device',
    fileName: `${safeName(stem)}.yaml`,
    account,
    figures,
  } as const;
  const inputs = withOwnNames(files);
  const text = incidentExperiment(
    stem,
    observation,
    inputs.map(({ name }) => name),
    account,
  );
  if (text) return { ...common, text, inputs };

  const boot = { ...presetOptions(presets), ...bootOptions };
  if (!onlyOptions) {
    const problem = { file: files[0].name, message: NO_DEMAND, suggestion: ADD_DEMAND };
    // What was skipped may be why there are so few.
    const skipped = account.skipped.map((text) => ({ message: `Skipped: ${text}` }));
    if (Object.keys(boot).length === 0 && !ranOut)
      throw new InputError([problem, ...account.warnings, ...skipped]);
    account.warnings.push(problem);
  }
  const workload = {
    ...exampleWorkload(account),
    memoryBytes: observation.totalBytes,
    arch: observation.arch,
    filesystem: observation.filesystem,
  };
  return { ...common, text: experimentText(stem, workload, boot, account), inputs: [] };
}

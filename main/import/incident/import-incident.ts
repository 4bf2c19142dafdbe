import { readDeviceFiles } from '../device/read-device-files';
import { experimentText } from '../experiments/experiment-text';
import { readBootOptions } from '../experiments/boot';
import { exampleWorkload } from '../experiments/file-workload';
import { safeName, stemOf } from '../file-names';
import type { ImportedExperiment } from '../imported';
import { flagOf, type ImportOptions } from '../options';
import type { OnProgress, SourceFile } from '../source';
import { incidentExperiment, presetOptions } from './incident-experiment';

/** Files from two folders may share a name. */
function withOwnNames(files: SourceFile[]): SourceFile[] {
  const names = files.map(({ name }) => safeName(name));
  return files.map(({ content }, index) => ({
    name: names.indexOf(names[index]) === index ? names[index] : `${index + 1}-${names[index]}`,
    content,
  }));
}

/** One experiment from any mix of a device's files. A product configuration alone gets an example workload. */
export async function importIncident(
  files: SourceFile[],
  options: ImportOptions,
  onlyOptions: boolean,
  onProgress?: OnProgress,
): Promise<ImportedExperiment> {
  const { observation, account } = await readDeviceFiles(files, options, onProgress);
  if (options.commandLine)
    Object.assign(
      observation.bootOptions,
      readBootOptions(options.commandLine, flagOf('commandLine'), account),
    );
  const stem = stemOf(files[0].name);
  const inputs = onlyOptions ? [] : withOwnNames(files);
  const boot = { ...presetOptions(observation.presets), ...observation.bootOptions };
  const text = onlyOptions
    ? experimentText(stem, exampleWorkload(account), boot, account)
    : incidentExperiment(
        stem,
        observation,
        inputs.map(({ name }) => name),
        account,
      );
  const figures = { samples: observation.samples.length, events: observation.events.length };
  return {
    kind: 'imported',
    format: 'device',
    fileName: `${safeName(stem)}.yaml`,
    text,
    inputs,
    account,
    figures,
  };
}

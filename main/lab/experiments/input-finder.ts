/** Finds the files that an experiment names. Text from a window must never reach a file that it was not given. */
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { InputRecord } from '../../store/records';
import type { LabContext } from '../context';
import type { ExperimentSource } from '../contract';
import { openRun, type SavedRun } from '../saved-runs';
import { experimentFile } from './library';

/** A path on disk, or a file stored with a run. */
export type InputLocation = string | InputRecord;

/** What an experiment's text came from. */
export interface Origin {
  /** What messages call the experiment, and what a run records as its file. */
  label: string;
  fileName: string;
  find(path: string): InputLocation | undefined;
  /** What to suggest when a file is not found. */
  advice: string;
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '' && way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** Only within the folders, links included. A path outside them is not even looked for. */
function findWithin(folders: string[], path: string): string | undefined {
  return folders
    .map((folder) => [folder, resolve(folder, path)])
    .find(
      ([folder, file]) =>
        isInside(folder, file) && existsSync(file) && isInside(realpathSync(folder), realpathSync(file)),
    )?.[1];
}

function confined(fileName: string, folders: string[], stored: InputRecord[] = []): Origin {
  return {
    label: fileName,
    fileName,
    find: (path) => stored.find((input) => input.path === path) ?? findWithin(folders, path),
    advice:
      'This experiment can use only files in the experiments folder. Import the file, or open it together with the experiment.',
  };
}

export const originOfRun = ({ paths }: LabContext, { record, definition }: SavedRun): Origin =>
  confined(record.experimentFile, [paths.userFolder, paths.shippedFolder], definition.inputs);

export function originOf(lab: LabContext, base: ExperimentSource['base']): Origin {
  const { userFolder, shippedFolder } = lab.paths;
  if (!base) return confined('experiment.yaml', [userFolder, shippedFolder]);
  if ('run' in base) return originOfRun(lab, openRun(lab, base.run));
  const file = experimentFile(lab, base.experiment);
  if (file.origin === 'user') return confined(file.label, [userFolder, shippedFolder]);
  if (file.origin === 'shipped') return confined(file.label, [shippedFolder, userFolder]);
  return {
    label: file.label,
    fileName: basename(file.path),
    find: (path) => [resolve(dirname(file.path), path)].find(existsSync),
    advice: "Paths are relative to the experiment's file.",
  };
}

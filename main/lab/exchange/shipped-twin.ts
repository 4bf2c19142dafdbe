import { parse } from 'node:path';
import type { LabContext } from '../context';
import { toErrorData } from '../contract/errors';
import { hashOf } from '../experiments/input-content';
import { originOf } from '../experiments/input-finder';
import { readDocument } from '../experiments/library';
import { libraryFiles, type ExperimentFile } from '../experiments/library-files';
import type { SavedRun } from '../saved-runs';

async function isTwin(lab: LabContext, file: ExperimentFile, { definition }: SavedRun): Promise<boolean> {
  if ((await readDocument(file)).text !== definition.text) return false;
  const origin = originOf(lab, { experiment: file.id });
  for (const { path, sha256 } of definition.inputs) {
    const content = origin.find(path);
    if (typeof content !== 'string' || (await hashOf({ name: path, content })) !== sha256) return false;
  }
  return true;
}

/** The name of the shipped experiment that has this run's very text and inputs, if one does. */
export async function shippedTwin(lab: LabContext, run: SavedRun): Promise<string | undefined> {
  const file = libraryFiles(lab).find(
    ({ origin, label }) => origin === 'shipped' && label === run.record.experimentFile,
  );
  if (!file) return undefined;
  try {
    return (await isTwin(lab, file, run)) ? parse(file.label).name : undefined;
  } catch (error) {
    // A shipped file that cannot be read is no reason to refuse a report.
    if (toErrorData(error).kind === 'internal') throw error;
    return undefined;
  }
}

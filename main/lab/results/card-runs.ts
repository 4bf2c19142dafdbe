/** Which saved runs are an experiment card's own. A file name cannot tell: a copy may have its original's. */
import { isDeepStrictEqual } from 'node:util';
import { PLAIN_KIND } from '@main/studies/kinds';
import type { RunDefinition, RunRecord } from '../../store/records';
import { unlessDamaged } from '../../store/storage-error';
import type { LabContext } from '../context';
import type { ExperimentSource } from '../contract';
import { experimentFile, readDocument } from '../experiments/library';
import { libraryFiles, type ExperimentFile } from '../experiments/library-files';
import { isSameFile } from '../file-writing';

const linesOf = (text: string): string[] => text.split(/\r\n?|\n/);

const textOf = async (file: ExperimentFile): Promise<string> =>
  (await readDocument(file, { warnings: [] })).text;

/** What a new run records as its `libraryId`. An edit of a shipped experiment is another experiment. */
export async function libraryIdOf(lab: LabContext, { text, base }: ExperimentSource): Promise<string | null> {
  if (!base || 'run' in base) return null;
  const { path } = experimentFile(lab, base.experiment);
  const file = libraryFiles(lab).find((each) => isSameFile(each.path, path));
  if (!file) return null;
  return file.origin === 'shipped' && !isDeepStrictEqual(linesOf(text), linesOf(await textOf(file)))
    ? null
    : file.id;
}

function differingLines(first: string, second: string): number {
  const [a, b] = [first, second].map((text) => new Set(linesOf(text)));
  return 2 * new Set([...a, ...b]).size - a.size - b.size;
}

/** How the window names the runs that it derives from another: a tried setting, and either side of a remedy or a check. */
const DERIVED_NAME = /, (original$|with )/;

/** For a run that recorded no `libraryId`. Of two files with its file's name, it goes to the one nearer to its text. */
async function seemsOwn(
  lab: LabContext,
  file: ExperimentFile,
  { name }: RunRecord,
  { text, overrides, experiment }: RunDefinition,
): Promise<boolean> {
  if (DERIVED_NAME.test(name) && name !== experiment.name && Object.keys(overrides).length > 0) return false;
  const namesake = libraryFiles(lab).find(({ id, label }) => label === file.label && id !== file.id);
  if (!namesake) return true;
  const own = differingLines(text, await textOf(file));
  const other = differingLines(text, await textOf(namesake).catch(() => ''));
  return own === 0 || own < other || (own === other && file.origin === 'user');
}

/** The newest plain run of an experiment in the library. */
export async function lastRunOf(lab: LabContext, experimentId: string): Promise<RunRecord | null> {
  const file = experimentFile(lab, experimentId);
  const { runs } = lab.store;
  for (const run of runs.list({ search: file.label, kind: PLAIN_KIND }).runs) {
    const definition = run.experimentFile === file.label && unlessDamaged(() => runs.definition(run.id));
    if (!definition) continue;
    const { libraryId } = definition;
    if (libraryId === undefined ? await seemsOwn(lab, file, run, definition) : libraryId === file.id)
      return run;
  }
  return null;
}

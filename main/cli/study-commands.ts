/** The commands that a study's result suggests, as a terminal writes them. */
import { parse } from 'node:path';
import { repeatFlags } from '../files/run-flags';
import { pathWord } from '../files/shell-words';
import type { RunDetail } from '../lab/contract';
import type { Commands } from '../studies/presenter';
import { oneLine } from './layout';
import type { Session } from './session';

/** A name that still gives the run's very text, if there is one. */
async function nameOfExperiment({ lab }: Session, run: RunDetail): Promise<string | undefined> {
  for (const word of [parse(run.experimentFile).name, run.experimentFile]) {
    const source = await lab.locate(word, { warnings: [] }).catch(() => undefined);
    if (source?.text === run.experimentText) return word;
  }
  return undefined;
}

/** `typedFile` is the experiment as the command line named it, if it did. */
export async function studyCommands(session: Session, run: RunDetail, typedFile?: string): Promise<Commands> {
  const name = typedFile ?? (await nameOfExperiment(session, run));
  const command = (words: string): string => oneLine(session.command(words));
  return {
    repeat: (trials) => ({
      command: command(`run ${pathWord(name ?? run.experimentFile)} ${repeatFlags(trials)}`),
      proviso: name === undefined ? `, where ${run.experimentFile} is as it was for this run` : '',
    }),
    show: (flags) => command(`show ${run.id} ${flags}`),
  };
}

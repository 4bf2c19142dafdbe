/** Syscall scripts in the window: the shipped lessons, and files that the user gives. */
import { existsSync, readdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { Problem } from '@engine/input/input-error';
import { parseScript } from '@engine/script/parse';
import { recognise } from '../../import/recognise';
import type { Handlers, LabContext } from '../context';
import type { LessonCard } from '../contract';
import { LabError } from '../contract/errors';
import { readText } from '../experiments/experiment-text';
import { FileBroker } from '../file-broker';
import { Pools } from '../workers/pools';

interface ScriptFile {
  name: string;
  path: string;
}

function lessonFiles({ paths }: LabContext): (ScriptFile & { id: string })[] {
  const folder = join(paths.shippedFolder, 'lessons');
  return (existsSync(folder) ? readdirSync(folder).sort() : [])
    .filter((name) => /^[^.].*\.json$/.test(name))
    .map((name) => ({ id: parse(name).name, name, path: join(folder, name) }));
}

/** An id is looked up, never turned into a path. */
function lessonFile(lab: LabContext, id: string): ScriptFile {
  const file = lessonFiles(lab).find((lesson) => lesson.id === id);
  if (!file) throw new LabError('not-found', `There is no lesson "${id}".`);
  return file;
}

const givenFile = (lab: LabContext, id: string): ScriptFile =>
  lab.part(FileBroker).get(id, 'granted', 'upload');

export const SCRIPT_HANDLERS = {
  listLessons: (lab) =>
    Promise.all(
      lessonFiles(lab).map(async (file): Promise<LessonCard> => {
        const { name, about, steps } = parseScript(await readText(file.path, file.name), file.name);
        return { id: file.id, name, about, stepCount: steps.length };
      }),
    ),

  async isScript(lab, { file }) {
    const { name, path } = givenFile(lab, file);
    return (await recognise({ name, content: path }, {}).catch(() => undefined)) === 'script';
  },

  async runScript(lab, { script }) {
    const { name, path } = 'lesson' in script ? lessonFile(lab, script.lesson) : givenFile(lab, script.file);
    const warnings: Problem[] = [];
    const text = await readText(path, name, { warnings });
    const walkthrough = await lab.part(Pools).run('chores', ['scripts', 'runScript'], { text, file: name });
    return { ...walkthrough, warnings: [...warnings, ...walkthrough.warnings] };
  },
} satisfies Handlers;

/** Finds the rest of a study in its folder. The registry cannot name these files, or the window would bundle them. */
import type { Study, StudyFormat, StudyMethod } from './study';

const FORMATS = import.meta.glob<{ format: StudyFormat }>('./*/format.ts', { eager: true });
const METHODS = import.meta.glob<{ method: StudyMethod }>('./*/method.ts');

export const formatOf = ({ kind }: Study): StudyFormat => FORMATS[`./${kind}/format.ts`].format;

/** Loaded on demand: it brings the statistics libraries, which a plain run leaves to a worker. */
export const methodOf = async ({ kind }: Study): Promise<StudyMethod> =>
  (await METHODS[`./${kind}/method.ts`]()).method;

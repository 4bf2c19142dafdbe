/** Which runs some robustness checks or advice are about. */
import { isDeepStrictEqual } from 'node:util';
import type { Experiment } from '@engine/experiment/experiment';
import { engineName } from '@engine/version';
import { hasWholeGrid, traitsOf } from '@main/studies/kinds';
import type { RunDefinition, RunRecord } from '../../store/records';
import { unlessDamaged } from '../../store/storage-error';
import type { LabContext } from '../context';

export const isInquiry = (run: RunRecord): boolean => traitsOf(run).isFollowUp;

/** The parts of a definition that say what was run. Of these, only the axes of a study ever change. */
interface Setup extends Pick<RunDefinition, 'text' | 'inputs' | 'overrides'> {
  /** Undefined for a run that chooses its own trials. */
  axes?: Experiment['axes'];
}

const MOST_REMEMBERED = 5000;

/** A definition is slow to unpack, and the list of runs asks about the same ones at every change. */
class Setups {
  readonly #known = new Map<string, Setup>();

  constructor(private readonly lab: LabContext) {}

  /** Undefined if the run is damaged. */
  of({ id }: RunRecord): Setup | undefined {
    if (this.#known.has(id)) return this.#known.get(id);
    const definition = unlessDamaged(() => this.lab.store.runs.definition(id));
    if (!definition) return undefined;
    const { text, inputs, overrides, experiment } = definition;
    if (this.#known.size >= MOST_REMEMBERED) this.#known.clear();
    const setup = {
      text,
      inputs,
      overrides,
      axes: hasWholeGrid(definition) ? experiment.axes : undefined,
    };
    this.#known.set(id, setup);
    return setup;
  }

  close(): void {
    this.#known.clear();
  }
}

/** Whether all that an inquiry set is set alike for the run, or is one of the run's sweep points. */
function hasSameSettings(run: Setup, inquiry: Setup): boolean {
  const [ofRun, ofInquiry] = [run, inquiry].map(({ overrides }) => overrides.set ?? {});
  const isSwept = (name: string): boolean =>
    (run.axes ?? []).some(
      (axis) => axis.name === name && axis.values.some((value) => isDeepStrictEqual(value, ofInquiry[name])),
    );
  return Object.keys({ ...ofRun, ...ofInquiry }).every(
    (name) =>
      isDeepStrictEqual(ofRun[name], ofInquiry[name]) || (!Object.hasOwn(ofRun, name) && isSwept(name)),
  );
}

/** No link is stored: an inquiry is about every plain run of its experiment, by the same engine. */
export function isAbout(lab: LabContext, inquiry: RunRecord, run: RunRecord): boolean {
  if (inquiry.question !== run.question || engineName(inquiry) !== engineName(run)) return false;
  const [asked, ran] = [inquiry, run].map((each) => lab.part(Setups).of(each));
  if (!ran?.axes) return false;
  // It may be about this run, and whoever reads it will tell of the damage.
  if (!asked) return inquiry.experimentFile === run.experimentFile;
  return (
    asked.text === ran.text && isDeepStrictEqual(asked.inputs, ran.inputs) && hasSameSettings(ran, asked)
  );
}

/** What to ask in place of naming a kind of run. */
import { STUDIES } from './registry';
import type { RunTraits, Study } from './study';

export const PLAIN_KIND = 'experiment';

const PLAIN_RUN: RunTraits = {
  title: { one: 'Experiment', many: 'Experiments' },
  noun: 'an experiment',
  hasWholeGrid: true,
  isComparable: true,
  isFollowUp: false,
  plannedTrials: 'exact',
};

/** The kinds under which runs are listed. */
export const RUN_KINDS = [
  PLAIN_KIND,
  ...STUDIES.flatMap(({ kind, hasWholeGrid }) => (hasWholeGrid ? [] : kind)),
];

export const FOLLOW_UP_KINDS = STUDIES.flatMap(({ kind, isFollowUp }) => (isFollowUp ? kind : []));

/** The keys of a run's definition that may hold a spec. */
export const SPEC_KEYS = [...new Set(STUDIES.map(({ storedAs }) => storedAs))];

export const studyNamed = (kind: string): Study | undefined => STUDIES.find((study) => study.kind === kind);

export const traitsOf = ({ kind }: { kind: string }): RunTraits => studyNamed(kind) ?? PLAIN_RUN;

export interface StoredStudy {
  study: Study;
  spec: unknown;
}

/** The study that a run's definition holds; undefined for a plain run. */
export function studyIn(definition: object): StoredStudy | undefined {
  return STUDIES.flatMap((study) => {
    const spec: { kind?: unknown } | undefined = Reflect.get(definition, study.storedAs);
    const sharesKey = STUDIES.some((other) => other !== study && other.storedAs === study.storedAs);
    return spec && (!sharesKey || spec.kind === study.kind) ? [{ study, spec }] : [];
  }).at(0);
}

export const withSpec = <Definition extends object>(
  definition: Definition,
  { study, spec }: StoredStudy,
): Definition => ({ ...definition, [study.storedAs]: spec });

export const hasWholeGrid = (definition: object): boolean => studyIn(definition)?.study.hasWholeGrid ?? true;

export function listedKindOf(definition: object): string {
  const study = studyIn(definition)?.study;
  return study && !study.hasWholeGrid ? study.kind : PLAIN_KIND;
}

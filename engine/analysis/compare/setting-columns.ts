/** The few settings worth a column in a list of runs. */
import { groupBy } from '../groups';
import type { RunData, SettingColumns } from '../types';
import { type Distinction, distinctionsOf, type Traits, traitsOf } from './distinctions';

const MOST_COLUMNS = 3;

/** What says most about the machine that an experiment models. */
const OF_THE_MACHINE = /^(preset |system\.memory$)/;

export interface ListedRun {
  id: string;
  /** Equal for runs of the same VMOs and processes. */
  family: string;
  traits: Traits;
}

export function listedRun(
  run: Pick<RunData, 'id' | 'experiment' | 'engineVersion' | 'engineFingerprint' | 'inputHashes'>,
): ListedRun {
  const { cells } = run.experiment;
  const { vmos, processes } = cells[0].scenario;
  const family = JSON.stringify([...vmos, ...processes].map(({ name }) => name));
  return { id: run.id, family, traits: traitsOf(run, cells) };
}

/** Unrelated experiments differ in nearly everything, so only their machines are set side by side. */
function machineDistinctions(runs: ListedRun[]): Distinction[] {
  return distinctionsOf(
    runs.map(({ traits }) => new Map([...traits].filter(([setting]) => OF_THE_MACHINE.test(setting)))),
  );
}

/** The settings that differ among runs of one workload, first those that do so for most workloads. */
export function settingColumns(runs: ListedRun[]): SettingColumns {
  const related = [...groupBy(runs, ({ family }) => family).values()].flatMap((members) =>
    distinctionsOf(members.map(({ traits }) => traits)),
  );
  const found = related.length > 0 ? related : machineDistinctions(runs);
  const ranked = [...groupBy(found, ({ name }) => name).values()].sort((a, b) => b.length - a.length);
  return {
    columns: ranked.slice(0, MOST_COLUMNS).map((alike) => {
      const settings = [...new Set(alike.map(({ setting }) => setting))];
      const valueIn = (traits: Traits): string | null =>
        settings.map((setting) => traits.get(setting)).find((value) => value !== undefined) ?? null;
      const values = Object.fromEntries(runs.map(({ id, traits }) => [id, valueIn(traits)]));
      return { name: alike[0].name, setting: settings.join(', '), values };
    }),
    more: ranked.slice(MOST_COLUMNS).map(([{ name }]) => name),
  };
}

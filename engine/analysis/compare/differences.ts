/** What differs between the experiments of compared runs. */
import type { Cell } from '../../experiment/experiment';
import { formatCount, formatList } from '../format';
import { groupBy } from '../groups';
import { runSettings, settingsOverCells, sideBySide, systemSettings, workloadSettings } from '../settings';
import type { Comparison, RunData, SettingDifference } from '../types';
import { unifiedDiff } from './text-diff';

/** Past this, a list of every setting of the workload helps nobody. */
const MOST_WORKLOAD_ROWS = 12;

type SettingReader = (cell: Cell) => Map<string, string>;

const differing = (columns: Map<string, string>[]): SettingDifference[] =>
  sideBySide(columns).filter(({ values }) => new Set(values).size > 1);

/** Only the runs that have the variant are compared; the others get null. */
function differingIn(variant: string, runs: RunData[], read: SettingReader): SettingDifference[] {
  const columns = runs.map(({ experiment }) =>
    settingsOverCells(
      experiment.cells.filter((cell) => cell.variant === variant),
      read,
    ),
  );
  const hasVariant = runs.map(({ experiment }) => experiment.variants.includes(variant));
  return sideBySide(columns).filter(
    ({ values }) => new Set(values.filter((_, run) => hasVariant[run])).size > 1,
  );
}

/**
 * Each variant is set beside its namesakes, because over a whole run a change in one variant can hide behind the
 * same value in another. A setting that differs alike in every variant has one row.
 */
function variantByVariant(runs: RunData[], read: SettingReader): SettingDifference[] {
  const variants = [...new Set(runs.flatMap(({ experiment }) => experiment.variants))];
  const shared = variants.filter((name) =>
    runs.every(({ experiment }) => experiment.variants.includes(name)),
  );
  const rowsOf = (names: string[]): (SettingDifference & { variant: string })[] =>
    names.flatMap((variant) => differingIn(variant, runs, read).map((row) => ({ ...row, variant })));
  const ofShared = rowsOf(shared);
  const named = new Set(ofShared.map(({ setting }) => setting));
  // A variant without a namesake can only be compared as a part of its run.
  const pooled =
    shared.length === variants.length
      ? []
      : differing(runs.map(({ experiment }) => settingsOverCells(experiment.cells, read))).filter(
          ({ setting }) => !named.has(setting),
        );
  for (const { setting } of pooled) named.add(setting);
  const ofOthers = rowsOf(variants.filter((name) => !shared.includes(name))).filter(
    ({ setting }) => !named.has(setting),
  );
  const alike = groupBy([...ofShared, ...ofOthers], ({ setting, values }) =>
    JSON.stringify([setting, values]),
  );
  const rows = [...alike.values()].map((group) => {
    const [{ setting, values }] = group;
    const names = group.map(({ variant }) => variant);
    return {
      setting: names.join() === shared.join() ? setting : `${setting} in ${formatList(names)}`,
      values,
    };
  });
  return [...rows, ...pooled];
}

/** Steps are named by their place, so one that is added or removed seems to change all that follow it. */
const isToldByName = (rows: SettingDifference[]): boolean =>
  rows.length <= MOST_WORKLOAD_ROWS &&
  !rows.some(({ setting, values }) => setting.includes('.steps[') && values.includes(null));

/** "1 line added and 2 lines removed". */
function sizeOfDiff(lines: string[]): string {
  const changes = Object.entries({ added: '+', removed: '-' }).flatMap(([verb, sign]) => {
    const count = lines.filter((line) => line.startsWith(sign)).length;
    return count > 0 ? [`${formatCount(count, 'line')} ${verb}`] : [];
  });
  return formatList(changes);
}

type Differences = Pick<Comparison, 'differences' | 'textDiffs'>;

function workloadDifferences(runs: RunData[]): Differences {
  const rows = variantByVariant(runs, workloadSettings);
  if (isToldByName(rows)) return { differences: rows };
  const [baseline] = runs;
  const changes = runs.map((run) => {
    const settingCount = variantByVariant([baseline, run], workloadSettings).length;
    const lines = settingCount > 0 && baseline.text && run.text ? unifiedDiff(baseline.text, run.text) : [];
    return { runId: run.id, settingCount, lines };
  });
  const textDiffs = changes
    .filter(({ lines }) => lines.length > 0)
    .map(({ runId, lines }) => ({ runId, lines }));
  if (textDiffs.length === 0 && rows.length <= MOST_WORKLOAD_ROWS) return { differences: rows };
  const values = changes.map(({ settingCount, lines }) => {
    if (lines.length > 0) return sizeOfDiff(lines);
    return settingCount > 0 ? `${formatCount(settingCount, 'setting')} changed` : 'original';
  });
  return { differences: [{ setting: 'workload', values }], ...(textDiffs.length > 0 && { textDiffs }) };
}

/** `runs` has the baseline first. */
export function whatDiffers(runs: RunData[]): Differences {
  const workload = workloadDifferences(runs);
  return {
    ...workload,
    differences: [
      ...differing(runs.map(runSettings)),
      // A parameter that only some runs have says nothing that the settings which use it do not.
      ...variantByVariant(runs, systemSettings).filter(
        ({ setting, values }) => !(setting.startsWith('$') && values.includes(null)),
      ),
      ...workload.differences,
    ],
  };
}

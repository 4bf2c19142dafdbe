import type { Cell } from '../../experiment/experiment';
import { formatCount } from '../format';
import { runSettings, settingsOverCells, sideBySide, systemSettings, workloadSettings } from '../settings';
import type { RunData, SettingDifference } from '../types';

/** Past this, the runs are different experiments, and a list of every step helps nobody. */
const MOST_WORKLOAD_ROWS = 12;

const differing = (columns: Map<string, string>[]): SettingDifference[] =>
  sideBySide(columns).filter(({ values }) => new Set(values).size > 1);

export function settingDifferences(runs: RunData[]): SettingDifference[] {
  const overCells = (read: (cell: Cell) => Map<string, string>): Map<string, string>[] =>
    runs.map(({ experiment }) => settingsOverCells(experiment.cells, read));
  const workload = differing(overCells(workloadSettings));
  const outline = ({ experiment: { cells } }: RunData): string => {
    const { vmos, processes } = cells[0].scenario;
    const names = [...vmos, ...processes].map(({ name }) => name);
    return `${formatCount(vmos.length, 'shared VMO')}, ${formatCount(processes.length, 'process', 'processes')}: ${names.slice(0, 8).join(', ')}${names.length > 8 ? ', ...' : ''}`;
  };
  return [
    ...differing(runs.map(runSettings)),
    // A parameter that only some runs have says nothing that the settings which use it do not.
    ...differing(overCells(systemSettings)).filter(
      ({ setting, values }) => !(setting.startsWith('$') && values.includes(null)),
    ),
    ...(workload.length > MOST_WORKLOAD_ROWS
      ? [{ setting: `workload (${workload.length} settings)`, values: runs.map(outline) }]
      : workload),
  ];
}

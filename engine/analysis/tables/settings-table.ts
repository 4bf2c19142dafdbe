import { markedSetting } from '../hypothetical';
import type { Comparison } from '../types';
import type { Table } from './table';

/** It has no rows if the runs have the same settings. */
export const differencesTable = ({ runs, differences }: Comparison): Table => ({
  head: ['Setting', ...runs.map(({ label }) => label)],
  rows: differences.map((row) => [markedSetting(row), ...row.values.map((value) => value ?? 'not set')]),
  numeric: [],
  notes: [],
});

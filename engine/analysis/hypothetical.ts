/** What a result rests on that Zircon does not have: policies and ops. */
import type { Cell } from '../experiment/experiment';
import { HYPOTHETICAL, OPS } from '../experiment/format/ops';
import { everyStep } from '../experiment/format/step-walk';
import type { OpName, Scenario } from '../workload/scenario';
import { formatList } from './format';
import type { SettingDifference } from './types';

export { HYPOTHETICAL };

const HYPOTHETICAL_OPS = (Object.keys(OPS) as OpName[]).filter((op) => OPS[op].hypothetical);

function opsOf({ processes }: Scenario): OpName[] {
  return processes
    .flatMap((process) => [...everyStep(process)])
    .flatMap(([step]) =>
      step.kind === 'op' ? [step.op] : step.kind === 'replay' ? [step.hint, step.prefetchAs] : [],
    );
}

/** By the names that an experiment gives them. */
export function hypotheticalsIn(cells: Cell[]): string[] {
  const names = cells.flatMap(({ scenario }) => [
    ...Object.keys(scenario.system.policies ?? {}),
    ...opsOf(scenario).filter((op) => HYPOTHETICAL_OPS.includes(op)),
  ]);
  return [...new Set(names)];
}

export const restsOnText = (names: string[]): string => `Rests on ${formatList(names)} (${HYPOTHETICAL}).`;

/** For a row of a table of settings. */
export function isHypothetical({ setting, values }: SettingDifference): boolean {
  const written = values.flatMap((value) => value?.split(', ') ?? []);
  return /^\$?system\.policies\./.test(setting) || HYPOTHETICAL_OPS.some((op) => written.includes(op));
}

export const markedSetting = (row: SettingDifference): string =>
  isHypothetical(row) ? `${row.setting} (${HYPOTHETICAL})` : row.setting;

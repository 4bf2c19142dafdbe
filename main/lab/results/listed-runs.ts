/** The settings of the runs on one page of the list. Only those are read, however many are saved. */
import { setImmediate } from 'node:timers/promises';
import { type ListedRun, listedRun, settingColumns } from '@engine/analysis/compare/setting-columns';
import { pointKey } from '@engine/analysis/format';
import { groupBy } from '@engine/analysis/groups';
import { hypotheticalsIn } from '@engine/analysis/hypothetical';
import type { SettingColumns } from '@engine/analysis/types';
import { unlessDamaged } from '../../store/storage-error';
import type { LabContext } from '../context';

const MOST_REMEMBERED = 200;

type Listed = ListedRun & { hypotheticals: string[][] };

export class ListedRuns {
  readonly #lab: LabContext;
  readonly #remembered = new Map<string, Listed>();

  constructor(lab: LabContext) {
    this.#lab = lab;
  }

  async columns(ids: string[]): Promise<SettingColumns> {
    return settingColumns(await this.#readAll(ids));
  }

  async hypotheticals(ids: string[]): Promise<Record<string, string[][]>> {
    return Object.fromEntries((await this.#readAll(ids)).map(({ id, hypotheticals }) => [id, hypotheticals]));
  }

  async #readAll(ids: string[]): Promise<Listed[]> {
    if (this.#remembered.size > MOST_REMEMBERED) this.#remembered.clear();
    const runs: Listed[] = [];
    for (const id of ids) {
      runs.push(...this.#read(id));
      await setImmediate(); // A wide sweep is slow to read, and other calls should not wait for a page of them.
    }
    return runs;
  }

  close(): void {
    this.#remembered.clear();
  }

  /** Nothing, if the run is damaged, or was deleted after it was listed. */
  #read(id: string): Listed[] {
    const { runs } = this.#lab.store;
    const record = runs.get(id);
    if (!record) return [];
    // A search gains settings as it plans more trials.
    const key = `${id} ${record.trialsPlanned}`;
    const known = this.#remembered.get(key);
    if (known) return [known];
    const definition = unlessDamaged(() => runs.definition(id));
    if (!definition?.experiment.cells.length) return [];
    const { experiment, inputs } = definition;
    const inputHashes = Object.fromEntries(inputs.map(({ path, sha256 }) => [path, sha256]));
    const listed = listedRun({ ...record, experiment, inputHashes });
    const byPoint = groupBy(experiment.cells, ({ point }) => pointKey(point));
    const run = { ...listed, hypotheticals: [...byPoint.values()].map(hypotheticalsIn) };
    this.#remembered.set(key, run);
    return [run];
  }
}

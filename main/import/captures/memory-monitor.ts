/** The capture that `ffx profile memory --debug-json` prints: tables whose first row names the columns. */
import type { Account } from '../account';
import { NO_PARENT, readReclamation, type Inventory } from './inventory';
import { foldKey, type JsonValue } from './json-value';

class Table {
  readonly rows: JsonValue[];
  private readonly header: JsonValue;
  private readonly names: string[];

  constructor(table: JsonValue) {
    this.header = table.at(0);
    this.names = this.header.items().map((name) => foldKey(name.text()));
    this.rows = table.items().slice(1);
  }

  has(name: string): boolean {
    return this.names.includes(foldKey(name));
  }

  column(name: string): number {
    if (!this.has(name)) throw this.header.error(`No column is named "${name}"`);
    return this.names.indexOf(foldKey(name));
  }
}

export function readMemoryMonitor(root: JsonValue, account: Account): Inventory {
  const capture = root.key('Capture').optional ?? root;
  if (root.key('Buckets').optional) account.skipped.push('The buckets, which only group memory for reports.');
  const kernel = capture.key('Kernel');
  const queues = {
    total: kernel.key('vmo_pager_total'),
    newest: kernel.key('vmo_pager_newest'),
    disabled: kernel.key('vmo_reclaim_disabled'),
  };
  return {
    writer: 'memory_monitor',
    totalBytes: kernel.key('total').whole(),
    freeBytes: kernel.key('free').whole(),
    freeIncludesLoaned: true,
    vmoBytes: kernel.key('vmo').optional?.whole(),
    discardableBytes: {
      locked: kernel.key('vmo_discardable_locked').optional?.whole(),
      unlocked: kernel.key('vmo_discardable_unlocked').optional?.whole(),
    },
    ...readReclamation(capture.key('kmem_stats_compression'), queues, account),
    vmos: readVmos(new Table(capture.key('Vmos')), capture.key('VmoNames')),
    processes: readProcesses(new Table(capture.key('Processes'))),
  };
}

function readVmos(table: Table, nameList: JsonValue): Inventory['vmos'] {
  const names = nameList.items().map((name) => name.text());
  const [koid, name, parent, committed, allocated] = [
    'koid',
    'name',
    'parent_koid',
    'committed_bytes',
    'allocated_bytes',
  ].map((column) => table.column(column));
  const populated = table.has('populated_bytes') ? table.column('populated_bytes') : committed;
  return table.rows.map((row) => ({
    koid: row.at(koid).koid(),
    name: row.at(name).nameIn(names),
    parentKoid: row.at(parent).optional?.koid() ?? NO_PARENT,
    sizeBytes: row.at(allocated).whole(),
    residentBytes: row.at(committed).whole(),
    compressedBytes: Math.max(0, row.at(populated).whole() - row.at(committed).whole()),
  }));
}

function readProcesses(table: Table): Inventory['processes'] {
  const [name, vmos] = [table.column('name'), table.column('vmos')];
  return table.rows.map((row) => ({
    name: row.at(name).text(),
    vmoKoids: row
      .at(vmos)
      .items()
      .map((koid) => koid.koid()),
  }));
}

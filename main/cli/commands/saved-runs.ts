/** The list of saved runs, and changes to it. `vmolab runs` must start at once: even number formats are slow to load. */
import { HYPOTHETICAL } from '@engine/experiment/format/ops';
import { traitsOf } from '@main/studies/kinds';
import type { RunStatus, RunSummary } from '../../lab/contract';
import { table } from '../layout';
import type { Command } from '../session';

const twoDigits = (value: number): string => String(value).padStart(2, '0');

function localMinute(iso: string): string {
  const date = new Date(iso);
  const day = [date.getFullYear(), date.getMonth() + 1, date.getDate()].map(twoDigits).join('-');
  return `${day} ${twoDigits(date.getHours())}:${twoDigits(date.getMinutes())}`;
}

/** A study chooses its own settings, so its count of OOMs means nothing. */
const oomCounts = ({ kind, variants }: RunSummary): string =>
  !traitsOf({ kind }).hasWholeGrid
    ? `(${traitsOf({ kind }).title.one.toLowerCase()})`
    : variants.flatMap(({ name, trials, ooms }) => (trials ? `${name} ${ooms}/${trials}` : [])).join(', ');

/** A study that cannot be compared tries changes of its own, so only its first point is the experiment's. */
const restsOnHypotheticals = (run: RunSummary, byPoint: string[][] = []): boolean =>
  byPoint.slice(0, traitsOf(run).isComparable ? undefined : 1).some((names) => names.length > 0);

const runsTable = (list: RunSummary[], hypotheticals: Record<string, string[][]> = {}): string =>
  table({
    head: ['Id', 'Started', 'Status', 'Trials', 'Name', 'OOMs'],
    rows: list.map((run) => [
      run.id,
      localMinute(run.createdAt),
      run.status,
      run.trialsDone === run.trialsPlanned
        ? String(run.trialsDone)
        : `${run.trialsDone}/${run.trialsPlanned}`,
      [
        run.name,
        run.shard && `(shard ${run.shard.index}/${run.shard.count})`,
        restsOnHypotheticals(run, hypotheticals[run.id]) && `(${HYPOTHETICAL})`,
        ...run.tags.map((tag) => `#${tag}`),
      ]
        .filter(Boolean)
        .join(' '),
      oomCounts(run),
    ]),
    numeric: [3],
  });

/** The most that `getHypotheticals` takes. */
const IDS_IN_A_CALL = 100;

interface ListOptions {
  search?: string;
  status?: RunStatus[];
  tag?: string[];
  limit?: number;
}

export const runs: Command<ListOptions> = async (
  { lab, answer, command },
  _,
  { search, status, tag, limit },
) => {
  const page = await lab.call('listRuns', { search, statuses: status, tags: tag, limit });
  const none =
    search || status || tag
      ? 'No saved run matches.'
      : `No run is saved yet. Try: ${command('run loses-ties-wins')}`;
  const hypotheticals: Record<string, string[][]> = {};
  for (let first = 0; first < page.runs.length; first += IDS_IN_A_CALL) {
    const ids = page.runs.slice(first, first + IDS_IN_A_CALL).map(({ id }) => id);
    Object.assign(hypotheticals, await lab.call('getHypotheticals', { ids }));
  }
  answer(page.runs, () => [runsTable(page.runs, hypotheticals) || none]);
};

interface EditOptions {
  name?: string;
  tags?: string;
  notes?: string;
}

export const edit: Command<EditOptions> = async ({ call, answer }, [id], { name, tags, notes }) => {
  const run = await call('updateRun', {
    id,
    name,
    notes,
    tags: tags?.split(',').filter((tag) => tag.trim()),
  });
  answer(run, () => [runsTable([run])]);
};

export const remove: Command = async ({ call, answer, command }, names) => {
  const named = await Promise.all(names.map((id) => call('getRun', { id })));
  const ids = [...new Set(named.map(({ id }) => id))];
  await call('deleteRuns', { ids });
  answer({ deleted: ids }, () => [
    `Deleted ${ids.join(', ')}. To undo it within a day: ${command(`restore ${ids.join(' ')}`)}`,
  ]);
};

export const restore: Command = async ({ call, answer }, ids) => {
  await call('restoreRuns', { ids });
  answer({ restored: ids }, () => [`Restored ${ids.join(', ')}.`]);
};

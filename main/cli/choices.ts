/** Turns the words of `--baseline`, `--variant`, `--seed` and `--point` into what the lab's contract names. */
import { formatPoint, formatWritten } from '@engine/analysis/format';
import { formatSeeds } from '@engine/analysis/settings';
import { InputError } from '@engine/input/input-error';
import { suggest } from '@engine/input/suggest';
import type { BaselineChoice, Point, RunDetail, RunSummary, TrialRow } from '../lab/contract';
import { LabError, toErrorData } from '../lab/contract/errors';
import type { Session } from './session';

const squeeze = (text: string): string => text.toLowerCase().replace(/\s/g, '');

const variantsOf = (runs: RunSummary[]): string[] => [
  ...new Set(runs.flatMap(({ variants }) => variants.map(({ name }) => name))),
];

const matchVariant = (text: string, variants: string[]): string | undefined =>
  variants.find((name) => name === text) ?? variants.find((name) => squeeze(name) === squeeze(text));

export function chooseVariant(flag: string, text: string, run: RunSummary): string {
  const variants = variantsOf([run]);
  const variant = matchVariant(text, variants);
  if (variant !== undefined) return variant;
  throw new InputError({
    key: flag,
    message: `there is no variant "${text}"`,
    suggestion: suggest(text, variants),
  });
}

/** `VARIANT`, `RUN` or `RUN:VARIANT`, among `runs`. */
export async function chooseBaseline(
  { call }: Session,
  text: string | undefined,
  runs: RunSummary[],
): Promise<BaselineChoice | undefined> {
  if (text === undefined) return undefined;
  for (const run of runs) {
    const variant = matchVariant(text, variantsOf([run]));
    if (variant !== undefined) return { runId: run.id, variant };
  }
  const amongRuns = (id: string): Promise<RunSummary | undefined> =>
    call('getRun', { id }).then(
      (named) => runs.find((run) => run.id === named.id),
      (error) => (toErrorData(error).kind === 'not-found' ? undefined : Promise.reject(error)),
    );
  const whole = await amongRuns(text);
  if (whole) return { runId: whole.id };
  const [, id, variant] = /^(.+?):(.+)$/.exec(text) ?? [];
  const run = id && (await amongRuns(id));
  if (run) return { runId: run.id, variant: chooseVariant('--baseline', variant, run) };
  throw new InputError({
    key: '--baseline',
    message: `"${text}" is none of these runs or their variants`,
    suggestion: suggest(text, [...variantsOf(runs), ...runs.map((each) => each.id)]),
  });
}

/** The index of the one sweep point that has every `NAME=VALUE` of `settings`. */
export function choosePoint(settings: string[] | undefined, points: Point[]): number | undefined {
  if (settings === undefined) return undefined;
  const written = (point: Point): string[] =>
    Object.entries(point).map(([name, value]) => squeeze(`${name}=${formatWritten(value)}`));
  const matches = points.filter((point) =>
    settings.every((setting) => written(point).includes(squeeze(setting))),
  );
  if (matches.length === 1) return points.indexOf(matches[0]);
  const choices = (matches.length > 0 ? matches : points).map(formatPoint).filter(Boolean);
  throw new InputError({
    key: '--point',
    message: `${matches.length > 0 ? 'several sweep points have' : 'no sweep point has'} ${settings.join(' and ')}`,
    suggestion:
      choices.length > 0
        ? `Give --point NAME=VALUE for each axis: ${choices.slice(0, 12).join('; ')}.`
        : 'There is no sweep.',
  });
}

/** Of the trials that the flags allow: the first that ran out, looking first where the variants differ most. */
export async function chooseTrial(
  { call }: Session,
  run: RunDetail,
  flags: { seed?: number; variant?: string; point?: string[] },
): Promise<TrialRow & { point: number }> {
  const { id } = run;
  const variant = flags.variant && chooseVariant('--variant', flags.variant, run);
  const chosen = choosePoint(flags.point, run.points);
  const focus = chosen ?? (run.kind !== 'experiment' ? 0 : (await call('analyseRun', { id })).focus);
  const candidates = [];
  const seeds = new Set<number>();
  for (const point of new Set(chosen === undefined ? [focus, ...run.points.keys()] : [chosen])) {
    const rows = await call('listTrials', { id, point });
    const ofVariant = rows.filter((row) => row.variant === (variant ?? row.variant));
    for (const { seed } of ofVariant) seeds.add(seed);
    const allowed = ofVariant.filter((row) => row.seed === (flags.seed ?? row.seed));
    const row = allowed.find(({ oom }) => oom) ?? allowed.at(0);
    if (row) candidates.push({ ...row, point });
    if (row?.oom) break;
  }
  const trial = candidates.find(({ oom }) => oom) ?? candidates.at(0);
  if (trial) return trial;
  const others = seeds.size > 0 ? ` --seed ${flags.seed} is not among ${formatSeeds([...seeds])}.` : '';
  throw new LabError('not-found', `Run ${id} has no such finished trial.${others}`);
}

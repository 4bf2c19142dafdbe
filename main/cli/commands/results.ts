/** `show` and `compare`. */
import { formatCount, formatPoint } from '@engine/analysis/format';
import { InputError } from '@engine/input/input-error';
import type { RunDetail } from '../../lab/contract';
import { accountBlocks, note, resultBlocks } from '../../present';
import { studyBlocks } from '../../studies/blocks';
import { chooseBaseline, choosePoint, chooseTrial, chooseVariant } from '../choices';
import { describeRun } from '../describe';
import { drawBlocks } from '../draw-blocks';
import type { Command, Session } from '../session';
import { studyCommands } from '../study-commands';
import { inform, print, printJson } from '../terminal';

export interface ViewOptions {
  baseline?: string;
  point?: string[];
}

export async function printRun(
  session: Session,
  run: RunDetail,
  options: ViewOptions & { typedFile?: string } = {},
): Promise<void> {
  const { lab, call, json } = session;
  const { id } = run;
  const baseline = options.baseline && chooseVariant('--baseline', options.baseline, run);
  const point = choosePoint(options.point, run.points);
  const study = await call('getStudy', { id });
  if (json) {
    const observes = run.kind === 'experiment' && run.observes;
    const agreement = observes ? ((await call('analyseRun', { id })).agreement ?? []) : undefined;
    printJson({ ...(await lab.results(id)), ...(study && { [study.kind]: study.result }), agreement });
    return;
  }
  const commands = study && (await studyCommands(session, run, options.typedFile));
  const own = study ? studyBlocks(study, { commands: commands ?? undefined }) : [];
  const analysis = run.kind === 'experiment' ? await call('analyseRun', { id, baseline }) : null;
  const result = analysis ? resultBlocks(analysis, { point: point ?? analysis.focus }) : [];
  print(...drawBlocks([...result, ...own], session.full, [describeRun(run)]));
}

interface ShowOptions extends ViewOptions {
  remedy?: number;
  why?: boolean;
  seed?: number;
  variant?: string;
}

async function explainTrial(session: Session, run: RunDetail, options: ShowOptions): Promise<void> {
  const { call, answer } = session;
  const { id } = run;
  const trial = await chooseTrial(session, run, options);
  const account = await call('explainOom', {
    id,
    point: trial.point,
    seed: trial.seed,
    variant: trial.variant,
  });
  const point = run.points[trial.point];
  const heading = [`Run ${id}`, trial.variant, `seed ${trial.seed}`, formatPoint(point)]
    .filter(Boolean)
    .join(', ');
  answer({ id, point, ...account }, () => drawBlocks(accountBlocks(account), session.full, [heading]));
}

async function printRemedy({ call, answer }: Session, { id }: RunDetail, place: number): Promise<void> {
  const { advice } = await call('getInquiry', { id });
  const remedy = advice?.remedies[place - 1];
  if (remedy) return answer(remedy, () => [remedy.text.trimEnd()]);
  const message = advice
    ? `run ${id} has ${formatCount(advice.remedies.length, 'remedy', 'remedies')}`
    : `run ${id} holds no advice; "vmolab advise" makes a run that does`;
  throw new InputError({ key: '--remedy', message });
}

export const show: Command<ShowOptions> = async (session, [id], options) => {
  const run = await session.call('getRun', { id });
  if (options.remedy !== undefined) return printRemedy(session, run, options.remedy);
  const oneTrial = options.why || options.seed !== undefined || options.variant !== undefined;
  if (oneTrial) return explainTrial(session, run, options);
  await printRun(session, run, options);
};

export const compare: Command<ViewOptions & { failIfWorse?: string[] }> = async (session, names, options) => {
  const { call, answer } = session;
  const runs = await Promise.all(names.map((id) => call('getRun', { id })));
  const request = {
    ids: runs.map(({ id }) => id),
    baseline: await chooseBaseline(session, options.baseline, runs),
  };
  const metrics = options.failIfWorse?.flatMap((list) => list.split(','));
  const gates = metrics && (await call('gateRuns', { ...request, metrics }));
  const comparison = await call('compareRuns', request);
  const point = choosePoint(options.point, comparison.points) ?? comparison.focus;
  const gateNotes = (gates ?? []).flatMap(({ metric, passed, sentences }) =>
    note(`gate-${metric}`, passed ? 'plain' : 'doubt', sentences, `Gate on ${metric}`),
  );
  answer({ ...comparison, gates }, () =>
    drawBlocks([...gateNotes, ...resultBlocks(comparison, { point })], session.full),
  );
  for (const { sentences } of gates?.filter(({ passed }) => !passed) ?? []) {
    inform(sentences[0]);
    process.exitCode = 1;
  }
};

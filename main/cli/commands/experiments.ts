/** Commands that read experiment files and run nothing. */
import { parse } from 'node:path';
import { formatCount, formatList, formatNumber } from '@engine/analysis/format';
import { parseSettings } from '@engine/experiment/format';
import { InputError, type Problem } from '@engine/input/input-error';
import type { ExperimentSource, Overrides } from '../../lab/contract';
import { paragraph, table } from '../layout';
import type { Command, Session } from '../session';
import { printJson, warn, withWarnings } from '../terminal';

export interface ExperimentOptions {
  seeds?: number | number[];
  set?: string[];
  encoding?: string;
}

export async function readExperiment(
  { lab }: Session,
  pathOrName: string,
  { seeds, set, encoding }: ExperimentOptions,
): Promise<ExperimentSource & { overrides: Overrides }> {
  const overrides = { ...(seeds !== undefined && { seeds }), ...(set && { set: parseSettings(set) }) };
  return { ...(await withWarnings((warnings) => lab.locate(pathOrName, { encoding, warnings }))), overrides };
}

export const check: Command<ExperimentOptions> = async (session, [file], options) => {
  const refuse = (problems: Problem[]): InputError => {
    if (session.json) printJson({ valid: false, problems, warnings: [], outline: null });
    return new InputError(problems);
  };
  const source = await readExperiment(session, file, options).catch((error) => {
    throw error instanceof InputError ? refuse(error.problems) : error;
  });
  const { problems, warnings, outline } = await session.call('checkExperiment', source);
  if (!outline) throw refuse(problems);
  warn(warnings);
  const { name, variants, seedCount, trialCount } = outline;
  const points = formatCount(trialCount / seedCount / variants.length, 'sweep point');
  const factors = [
    formatCount(variants.length, 'variant'),
    ...(outline.axes.length > 0 ? [points] : []),
    formatCount(seedCount, 'seed'),
  ];
  session.answer({ valid: true, problems, warnings, outline }, () => [
    paragraph(
      `${file} is valid: "${name}" has ${formatList(factors)}, which make ${formatCount(trialCount, 'trial')}.`,
    ),
  ]);
};

export const experiments: Command = async ({ lab, call, answer }, [name]) => {
  if (name !== undefined) {
    const { text } = await withWarnings((warnings) => lab.locate(name, { warnings }));
    return answer({ text }, () => [text.trimEnd()]);
  }
  const cards = await call('listExperiments', {});
  const rows = cards.map(({ fileName, origin, outline, question }) => [
    parse(fileName).name,
    origin === 'shipped' ? origin : 'yours',
    outline ? formatNumber(outline.trialCount) : 'invalid',
    question,
  ]);
  answer(cards, () => [table({ head: ['Experiment', 'From', 'Trials', 'Question'], rows, numeric: [2] })]);
};

export const schema: Command = async ({ call }) => printJson(await call('getExperimentSchema', {}));

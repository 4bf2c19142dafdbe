import { MIB } from '@engine/sim/units';
import { LabError } from '../contract/errors';
import { fetchInput, fetchTrial, type LentRun, type Loan } from '../results/lent-runs';
import { trialRecord } from '../results/trial-record';
import type { CallLine } from '../workers/blocking-calls';
import { RUN_FILE_HEAD, RUN_FILE_LIMIT_BYTES } from './run-file';

const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');

/** An object's JSON without its closing brace. */
const opening = (object: object): string => JSON.stringify(object).slice(0, -1);

const separator = (index: number): string => (index > 0 ? ',\n' : '\n');

function* runPieces({ record, definition, trials }: LentRun, line: CallLine): Generator<string> {
  // A run without a fingerprint is exported as it always was.
  const engineFingerprint = record.engineFingerprint ?? undefined;
  yield `${opening({ ...record, engineFingerprint, ...definition })},"trials":[`;
  for (const [index, trial] of trials.entries()) {
    const detail = base64(fetchTrial(line, record.id, trial).detail);
    yield separator(index) + JSON.stringify({ ...trialRecord(definition.experiment, trial), detail });
  }
  yield '\n]}';
}

const tooLarge = (): LabError =>
  new LabError(
    'input',
    `The export would be past the limit of ${RUN_FILE_LIMIT_BYTES / MIB} MiB. Export fewer runs at a time, or run the experiment in shards.`,
  );

function* listPieces(key: string, runs: LentRun[], line: CallLine): Generator<string> {
  yield `,"${key}":[`;
  for (const [index, run] of runs.entries()) {
    yield separator(index);
    yield* runPieces(run, line);
  }
  yield '\n]';
}

function* pieces({ runs, line }: Loan, inquiryIds: string[]): Generator<string> {
  const isTakenAlong = ({ record }: LentRun): boolean => inquiryIds.includes(record.id);
  yield opening(RUN_FILE_HEAD);
  yield* listPieces(
    'runs',
    runs.filter((run) => !isTakenAlong(run)),
    line,
  );
  if (inquiryIds.length > 0) yield* listPieces('inquiries', runs.filter(isTakenAlong), line);
  yield ',"inputs":[';
  const hashes = new Set(runs.flatMap(({ definition }) => definition.inputs.map(({ sha256 }) => sha256)));
  for (const [index, sha256] of [...hashes].entries()) {
    const input = fetchInput(line, sha256);
    if ((input.gzip.length * 4) / 3 > RUN_FILE_LIMIT_BYTES) throw tooLarge();
    yield separator(index) + JSON.stringify({ ...input, gzip: base64(input.gzip) });
  }
  yield '\n]}\n';
}

/** The export's text, with a line for each trial. It refuses to make a file that could not be imported. */
export function* runFileText(loan: Loan, inquiryIds: string[]): Generator<string> {
  let bytes = 0;
  for (const piece of pieces(loan, inquiryIds)) {
    if ((bytes += Buffer.byteLength(piece)) > RUN_FILE_LIMIT_BYTES) throw tooLarge();
    yield piece;
  }
}

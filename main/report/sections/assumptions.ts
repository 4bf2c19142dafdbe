/** What the model takes for granted, and what it leaves out. */
import { hypotheticalsIn } from '@engine/analysis/hypothetical';
import { OPS } from '@engine/experiment/format/ops';
import { POLICIES } from '@engine/kernel/policies';
import { engineName, isThisEngine, thisEngine } from '@engine/version';
import type { OpName, SystemSpec } from '@engine/workload/scenario';
import { type Block, note, section } from '@main/present';
import { ZIRCON_REVISION_TEXT } from '../zircon-revisions';
import type { ReportFigures } from '../figures';

const meaningOf = (name: string): string =>
  Object.hasOwn(POLICIES, name)
    ? `policy. ${POLICIES[name].meaning}`
    : `operation. It models ${OPS[name as OpName].meaning}`;

const LIMITS = [
  "These are simulated results. The model was read from Zircon's source and has not been calibrated on a device.",
  'The time costs of faults, eviction, compression and the pager are assumed, not measured. Trust differences between variants more than absolute times.',
  'CPUs are unlimited: threads wait for memory and for the pager, never for a processor.',
  "Seeds cover chance in the workload only: not error in the model, nor how far the workload is from a real product's.",
];

/** Each is stated only where some system of the report has that part. */
const LIMITS_OF_PARTS: [applies: (system: SystemSpec) => boolean, text: string][] = [
  [
    ({ loanableBytes }) => loanableBytes > 0,
    'The pool of loanable frames has a fixed size: their owner never takes them back.',
  ],
  [
    ({ killer }) => killer !== undefined,
    "Stalls are counted as if all threads shared one CPU. The low-memory killer follows Android's, whose settings under Starnix are unconfirmed; its kills are not OOMs.",
  ],
];

export function assumptions({ runs, analysis }: ReportFigures): Block[] {
  const stated = analysis.premises.assumptions.map(({ text }) => text);
  const hypothetical = hypotheticalsIn(runs.flatMap(({ experiment }) => experiment.cells)).map(
    (name) => `Hypothetical: Zircon has no ${name} ${meaningOf(name)}`,
  );
  const systems = runs.flatMap(({ experiment }) => experiment.cells.map(({ scenario }) => scenario.system));
  const ofParts = LIMITS_OF_PARTS.filter(([applies]) => systems.some(applies)).map(([, text]) => text);
  const fromCapture = runs.some(({ experiment }) => experiment.inputs.some(({ kind }) => kind === 'capture'));
  const capture = fromCapture
    ? [
        'A memory capture holds sizes and residency, but no page ages or accesses: the workload assumes those.',
      ]
    : [];
  const replay = runs.some(({ experiment }) => experiment.observed)
    ? [
        "A device's files give totals, but no hints, page ages or accesses: the workload assumes those, and any demand after the last reading. Where demand was read from the same files, agreement tests the kernel's reaction to it, not the demand.",
      ]
    : [];
  const warnings = new Set(
    runs.flatMap(({ experiment }) =>
      experiment.warnings
        .filter(({ message }) => !stated.some((text) => text.includes(message)))
        .map(({ message }) => `A warning on the experiment: ${message}`),
    ),
  );
  const revision = runs.every(isThisEngine)
    ? ZIRCON_REVISION_TEXT
    : `${ZIRCON_REVISION_TEXT} These are of engine ${engineName(thisEngine())}, which did not make all the trials.`;
  return section('limits', 'Assumptions and limits', [
    ...note('assumed', 'plain', [...hypothetical, ...stated, ...warnings]),
    ...note('model-limits', 'small', [...LIMITS, ...ofParts, ...capture, ...replay]),
    ...note('zircon-revision', 'small', [revision], 'Zircon revision'),
  ]);
}

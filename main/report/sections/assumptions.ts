/** What the model takes for granted, and what it leaves out. */
import { hypotheticalsIn } from '@engine/analysis/hypothetical';
import { OPS } from '@engine/experiment/format/ops';
import { POLICIES } from '@engine/kernel/policies';
import type { OpName } from '@engine/workload/scenario';
import type { Section } from '../document';
import type { Study } from '../study';

const meaningOf = (name: string): string =>
  Object.hasOwn(POLICIES, name)
    ? `policy. ${POLICIES[name].meaning}`
    : `operation. It models ${OPS[name as OpName].meaning}`;

const LIMITS = [
  "These are simulated results. The model was read from Zircon's source and has not been calibrated on a device.",
  'The time costs of faults, eviction, compression and the pager are assumed, not measured; the settings list them. Trust differences between variants more than absolute times.',
  'CPUs are unlimited: threads wait for memory and for the pager, never for a processor.',
  'Memory loaned by contiguous VMOs is left out. Hinted pages cannot move onto loaned frames, so a device that lends memory may fare worse with ALWAYS_NEED.',
  "The intervals cover chance in the workload's seeds only: not error in the model, nor how far the workload is from a real product's.",
];

export function assumptions({ runs }: Study): Section {
  const hypothetical = hypotheticalsIn(runs.flatMap(({ experiment }) => experiment.cells)).map(
    (name) => `Hypothetical: Zircon has no ${name} ${meaningOf(name)}`,
  );
  const fromCapture = runs.some(({ experiment }) => experiment.inputs.some(({ kind }) => kind === 'capture'));
  const capture = fromCapture
    ? [
        'A memory capture holds sizes and residency, but no page ages or accesses: the workload assumes those.',
      ]
    : [];
  const warnings = new Set(
    runs.flatMap(({ experiment }) =>
      experiment.warnings.map(({ message }) => `A warning on the experiment: ${message}`),
    ),
  );
  return {
    heading: 'Assumptions and limits',
    blocks: [{ kind: 'list', items: [...hypothetical, ...LIMITS, ...capture, ...warnings] }],
  };
}

import { z } from 'zod';
import { parseSettings } from '@engine/experiment/format';
import { seedsText } from '@main/files/run-flags';
import {
  askedName,
  change,
  CHANGE_AXIS,
  changeWordsOf,
  inquiryBase,
  joinInquiries,
} from '../shared/inquiry-format';
import type { RobustnessSpec } from '../shared/inquiry-types';
import type { StudyAxis, StudyFormat } from '../study';

/** The finding to check is `metric` of `variant` against `baseline`, by default the first two variants. */
const request = z.strictObject({
  metric: askedName.default('oom'),
  baseline: askedName.optional(),
  variant: askedName.optional(),
});

export type RobustnessQuestion = z.infer<typeof request>;

export const axis: StudyAxis<RobustnessSpec> = {
  nameOf: () => CHANGE_AXIS,
  overridesAt: (_, value) => ({ set: parseSettings(changeWordsOf(value)) }),
};

export const format: StudyFormat<RobustnessQuestion, RobustnessSpec> = {
  request,
  spec: inquiryBase.extend({
    kind: z.literal('robustness'),
    metric: z.string(),
    baseline: z.string(),
    variant: z.string(),
    otherVariants: z.array(z.string()).optional(),
    changes: z.array(change).optional(),
  }),
  axis,
  requestOf: ({ metric, baseline, variant }) => ({ metric, baseline, variant }),
  flagsOf: ({ metric, baseline, variant, seeds }) => [
    '--metric',
    metric,
    '--baseline',
    baseline,
    '--variant',
    variant,
    '--seeds',
    seedsText(seeds),
  ],
  join: joinInquiries,
};

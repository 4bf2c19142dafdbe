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
  seeds,
  texts,
} from '../shared/inquiry-format';
import type { AdviceSpec } from '../shared/inquiry-types';
import type { StudyAxis, StudyFormat } from '../study';

/** Advice is for `variant`, by default the one that runs out most. */
const request = z.strictObject({ variant: askedName.optional() });

export type AdviceQuestion = z.infer<typeof request>;

const bytes = z.number().min(0);

export const axis: StudyAxis<AdviceSpec> = {
  nameOf: () => CHANGE_AXIS,
  overridesAt({ patient }, value) {
    const set = parseSettings(changeWordsOf(value));
    return patient === undefined
      ? { set }
      : { set, overruled: { variant: patient, names: Object.keys(set) } };
  },
};

const requestOf = ({ variants }: AdviceSpec): AdviceQuestion =>
  variants.length === 1 ? { variant: variants[0] } : {};

export const format: StudyFormat<AdviceQuestion, AdviceSpec> = {
  request,
  spec: inquiryBase.extend({
    kind: z.literal('advice'),
    variants: z.array(z.string()).min(1),
    freshSeeds: seeds,
    patient: z.string().optional(),
    levers: z
      .looseObject({
        ladders: z.array(z.array(change).min(1)),
        hinted: z.array(z.looseObject({ pattern: z.string(), bytes })),
        memoryBytes: bytes.positive(),
        withMemory: texts.optional(),
        replacedHints: texts.optional(),
      })
      .optional(),
  }),
  axis,
  requestOf,
  flagsOf(spec) {
    const { variant } = requestOf(spec);
    return [...(variant === undefined ? [] : ['--variant', variant]), '--seeds', seedsText(spec.seeds)];
  },
  join: joinInquiries,
};

import { remedyLadders, withMemory } from '../shared/changes';
import { inquiryMethod } from '../shared/inquiry-method';
import { adviceSpec } from '../shared/inquiry-spec';
import type { AdviceSpec, Change } from '../shared/inquiry-types';
import { type AdviceQuestion, axis } from './format';
import { hintedGroups } from './hinted-groups';
import { planAdvice } from './plan-advice';

export const method = inquiryMethod<AdviceQuestion, AdviceSpec>({
  axis,
  planner: planAdvice,
  specOf: adviceSpec,
  choose: (spec, [patient]) => ({ ...spec, patient }),
  async withChanges(spec, original, usable) {
    const [{ scenario }] = original.cells;
    const ladders: Change[][] = [];
    for (const ladder of remedyLadders(original)) ladders.push(await usable(ladder));
    const levers = {
      ladders: ladders.filter(({ length }) => length > 0),
      hinted: hintedGroups(scenario, original.inputs),
      replacedHints: scenario.system.replaceHints ?? {},
      memoryBytes: original.memoryBytes,
      withMemory: withMemory(original),
    };
    return { ...spec, levers };
  },
});

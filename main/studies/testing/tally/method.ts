import type { StudyMethod, StudyRun } from '../../study';
import type { TallySpec } from './format';

const SEEDS = [1, 2, 3];

/** The first RAM at which a trial ran out, or has yet to finish. */
function reached({ spec, experiment, trials }: StudyRun<TallySpec>) {
  const finished = trials();
  for (let mib = spec.fromMib; ; mib /= 2) {
    const here = finished.filter(({ point }) => point.mib === mib);
    const ooms = here.filter(({ metrics }) => metrics.oom).length;
    if (ooms > 0 || here.length < SEEDS.length * experiment.variants.length) return { mib, ooms };
  }
}

export const method: StudyMethod<TallySpec, TallySpec, { mib: number; ooms: number }> = {
  begin: async (spec, { overrides }, host) => ({
    spec,
    experiment: (await host.resolve(overrides)).experiment,
  }),
  plan(run) {
    const value = reached(run).mib;
    return {
      trials: run.experiment.variants.flatMap((variant) => SEEDS.map((seed) => ({ value, variant, seed }))),
    };
  },
  resultOf: reached,
};

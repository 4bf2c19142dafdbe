/** An inquiry into a replay first finds the assumptions that fit the device, and then asks only about those. */
import type { BestFit, InquiryRequest, InquiryScope, InquirySpec } from './inquiry-types';
import type { Evidence } from './evidence';

const FIT_SEEDS = 5;

export const awaitsFit = ({ fit }: InquirySpec): boolean => fit !== undefined && !fit.best;

/** The trials that are still needed to choose. */
export function trialsToFit({ points, seeds, fit }: InquirySpec, evidence: Evidence): InquiryRequest[] {
  for (const point of points)
    for (const variant of fit?.variants ?? []) evidence.of(point, variant, seeds.slice(0, FIT_SEEDS));
  return evidence.missing;
}

export function startingFrom<Spec extends InquirySpec>(spec: Spec, best: BestFit): Spec {
  const fitted = { ...spec, points: [best.point], fit: { variants: spec.fit?.variants ?? [], best } };
  return spec.kind === 'advice' && spec.variants.length > 1
    ? { ...fitted, variants: [best.variant] }
    : fitted;
}

export const scopeOf = ({ points, refused = [], fit }: InquirySpec): InquiryScope => ({
  sweepPoints: points.length,
  refused,
  bestFit: fit?.best,
});

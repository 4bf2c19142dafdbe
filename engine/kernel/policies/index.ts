import type { PolicySettings } from '../options/settings';
import type { Policy, PolicyParts } from './policy';
import * as registry from './registry';

/** In alphabetical order, which is also the order in which they are installed. */
export const POLICIES: Record<string, Policy> = Object.fromEntries(
  Object.entries(registry).sort(([a], [b]) => (a < b ? -1 : 1)),
);

export function installPolicies(parts: PolicyParts, settings: PolicySettings = {}): void {
  for (const [name, policy] of Object.entries(POLICIES)) {
    const value = settings[name];
    if (value !== undefined) policy.install(parts, value);
  }
}

import { vi } from 'vitest';
import { Scanner } from '../../kernel/reclaim/scanner';
import { Watchdog } from '../../kernel/reclaim/watchdog';
import { NO_INPUTS } from '../../workload/inputs';
import { runTrial } from '../run-trial';

/** An audited trial, with what each ratio test and each call to the watchdog saw, which seldom shows in a result. */
export function watchedTrial(scenario, options = {}) {
  const seen = [];
  const spies = [
    [Scanner.prototype, 'testRatio'],
    [Watchdog.prototype, 'wake'],
  ].map(([prototype, method]) => {
    const original = prototype[method];
    return vi.spyOn(prototype, method).mockImplementation(function () {
      const { clock, memory, queues } = this.parts;
      seen.push(`${method} ${clock.nowNs} ${memory.freePages} ${queues.activePages}`);
      original.call(this);
    });
  });
  const result = runTrial(scenario, NO_INPUTS, 1, { checkInvariants: true, samples: 20, ...options });
  for (const spy of spies) spy.mockRestore();
  return { ...result, seen };
}

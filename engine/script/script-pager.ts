import type { Kernel } from '../kernel/kernel';
import { OK, PAGER_ERRORS, type Status } from '../kernel/base/status';
import { checkPagerCall, type Handle } from '../kernel/syscalls';
import type { CowPages, Vmo } from '../kernel/vm/vmo';
import { PAGE_BYTES } from '../sim/units';
import type { Call, Observation } from './script';

/** Records the requests that reach the pager, and fails those that the script has said should fail. */
export class ScriptPager {
  private readonly requests: Observation['pagerRequests'] = [];
  private readonly failures = new Map<CowPages, Call<'pager_fail'>[]>();

  constructor(kernel: Kernel, onRequest: (pages: number) => void) {
    kernel.pager.intercept = (cow, start, end) => {
      onRequest(end - start);
      const [offset, size] = [start * PAGE_BYTES, (end - start) * PAGE_BYTES];
      this.requests.push({ vmo: cow.traits.name, offset, size });
      const failure = this.failures
        .get(cow)
        ?.findLast((each) => each.offset < offset + size && offset < each.offset + each.size);
      return (failure?.status as Status | undefined) ?? OK;
    };
  }

  /** Checks its arguments as ZX_PAGER_OP_FAIL does. */
  fail(handle: Handle<Vmo>, failure: Call<'pager_fail'>): Status {
    const vmo = handle.object;
    const { offset, size, status } = failure;
    const checked = checkPagerCall(handle, offset, size);
    if (checked !== OK) return checked;
    if (!PAGER_ERRORS.includes(status as Status)) return 'ZX_ERR_INVALID_ARGS';
    if (offset + size > vmo.sizePages * PAGE_BYTES) return 'ZX_ERR_OUT_OF_RANGE';
    if (size > 0) this.failures.set(vmo.cow, [...(this.failures.get(vmo.cow) ?? []), failure]);
    return OK;
  }

  /** Those since the last call. */
  takeRequests(): Observation['pagerRequests'] {
    return this.requests.splice(0);
  }
}

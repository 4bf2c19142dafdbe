import type { VmoTraits } from '../kernel/vm/vmo';
import { Random } from '../sim/random';
import { PAGE_BYTES } from '../sim/units';
import type { ContentSpec } from './scenario';

const scratch = new Random();

export const outputBytes = (compressibility: number): number =>
  Math.max(1, Math.round(PAGE_BYTES * (1 - compressibility)));

/** The size to which each page compresses: a function of key and page, so the same in every variant. */
export function compressedSizes(content: ContentSpec, key: number): VmoTraits['compressedBytes'] {
  const { compressibility, incompressibleShare, zeroShare } = content;
  if (typeof compressibility === 'number' && incompressibleShare + zeroShare === 0)
    return outputBytes(compressibility);
  return (page) => {
    scratch.restart(key, page);
    const share = scratch.fraction();
    if (share < zeroShare) return 0;
    return share < zeroShare + incompressibleShare ? PAGE_BYTES : outputBytes(scratch.draw(compressibility));
  };
}

import { MIB } from '@engine/sim/units';
import type { DemandPoint } from './demand';

export const mib = (bytes: number): number => Math.round(bytes / MIB);
export const rateText = (mibPerS: number): string => `${Number(mibPerS.toPrecision(4))}MiB/s`;

/** Steps that make the VMO `heap` follow the corners, above `baseMib`. A fall is one step, halfway through its piece. */
export function heapSteps(corners: DemandPoint[], baseMib: number): string[] {
  const heapMib = corners.map(({ bytes }) => Math.max(0, mib(bytes) - baseMib));
  const steps = heapMib[0] > 0 ? [`write: heap, length: ${heapMib[0]}MiB`] : [];
  let idleS = 0;
  const afterIdling = (...next: string[]): void => {
    if (idleS > 0) steps.push(`sleep: ${Number(idleS.toFixed(2))}s`);
    steps.push(...next);
    idleS = 0;
  };
  for (let index = 1; index < corners.length; index++) {
    const [from, to] = [heapMib[index - 1], heapMib[index]];
    const seconds = (corners[index].timeMs - corners[index - 1].timeMs) / 1000;
    const range = `offset: ${Math.min(from, to)}MiB, length: ${Math.abs(to - from)}MiB`;
    if (to > from) afterIdling(`write: heap, ${range}, rate: ${rateText((to - from) / seconds)}`);
    else if (to === from) idleS += seconds;
    else {
      idleS += seconds / 2;
      afterIdling(`op: decommit, vmo: heap, ${range}`);
      idleS = seconds / 2;
    }
  }
  afterIdling();
  return steps;
}

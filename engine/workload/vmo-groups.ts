import { InputError } from '../input/input-error';
import { LIMITS } from '../input/limits';
import type { Kernel } from '../kernel/kernel';
import { type Handle, Right } from '../kernel/syscalls';
import type { Vmo, VmoTraits } from '../kernel/vm/vmo';
import { Random } from '../sim/random';
import { PAGE_BYTES, pagesFor } from '../sim/units';
import { compressedSizes } from './content';
import type { NoteDraw } from './draw-log';
import type { VmoSpec } from './scenario';

export const SHARED = '(shared)';

/** The members of each declared VMO, by name. */
export type VmoGroups = Map<string, Handle<Vmo>[]>;

export const handleTo = (object: Vmo, writable: boolean): Handle<Vmo> => ({
  object,
  rights: Right.READ | Right.MAP | (writable ? Right.WRITE : 0),
});

/** Creates the VMOs of one process, or the shared ones. Each group draws from a stream of its own. */
export function createGroups(
  kernel: Kernel,
  seed: number,
  process: string,
  specs: VmoSpec[],
  note: NoteDraw,
  shared?: VmoGroups,
): VmoGroups {
  const groups: VmoGroups = new Map();
  for (const spec of specs) {
    const random = new Random(seed, 'vmo', process, spec.name);
    const group = process === SHARED ? spec.name : `${process}/${spec.name}`;
    const parents =
      spec.kind === 'clone' ? (groups.get(spec.cloneOf) ?? shared?.get(spec.cloneOf) ?? []) : [];
    const count = spec.kind === 'clone' && parents.length === 0 ? 0 : (spec.count ?? parents.length);
    const members = Array.from({ length: count }, (_, index) => {
      const name = count > 1 ? `${group}[${index}]` : group;
      const traits: VmoTraits = {
        name,
        group,
        process,
        compressedBytes: compressedSizes(spec.content, random.int32()),
      };
      if (spec.kind !== 'clone') {
        const sizePages = pagesFor(Math.min(random.draw(spec.sizeBytes), LIMITS.vmoBytes));
        note(`size of ${spec.name}`, 'bytes', spec.sizeBytes, sizePages * PAGE_BYTES);
        return handleTo(kernel.vmos.create(spec.kind, sizePages, traits), spec.writable);
      }
      const parent = parents[index % parents.length];
      const child = kernel.vmos.createChild(
        parent.object,
        spec.cloneKind,
        0,
        parent.object.sizePages,
        traits,
      );
      if (typeof child === 'string') {
        throw new InputError({
          key: group,
          message: `Zircon refuses a ${spec.cloneKind} of "${spec.cloneOf}" (${child})`,
        });
      }
      return handleTo(
        child,
        spec.writable && (spec.cloneKind !== 'slice' || (parent.rights & Right.WRITE) !== 0),
      );
    });
    groups.set(spec.name, members);
  }
  return groups;
}

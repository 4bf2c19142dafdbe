import { suggest } from '../../input/suggest';
import { quote } from '../../input/text';
import type { Amount } from '../../sim/distribution';
import type { VmoKind, VmoSpec } from '../../workload/scenario';
import type { Path } from './field';
import type { Finding } from './finding';

/** What can be known of a declared VMO before a trial. */
export interface DeclaredVmo {
  rootKind: VmoKind;
  /** Slices are windows on their parent, not copies. */
  isCopyOnWrite: boolean;
  isSlice: boolean;
  writable: boolean;
  count: number;
  sizeBytes: Amount;
}

type CloneSpec = Extract<VmoSpec, { kind: 'clone' }>;

/** The VMO names that one process, or the whole system, can see. */
export class VmoScope {
  readonly findings: Finding[] = [];
  /** Members of the VMOs that this scope itself declares. */
  members = 0;
  private readonly own = new Map<string, DeclaredVmo>();

  constructor(
    private readonly specs: VmoSpec[],
    path: Path,
    private readonly outer?: VmoScope,
  ) {
    for (const spec of specs) {
      const vmo =
        spec.kind === 'clone'
          ? this.clone(spec, [...path, spec.name])
          : {
              rootKind: spec.kind,
              isCopyOnWrite: false,
              isSlice: false,
              writable: spec.writable,
              count: spec.count,
              sizeBytes: spec.sizeBytes,
            };
      if (!vmo) break;
      this.own.set(spec.name, vmo);
      this.members += vmo.count;
    }
  }

  get(name: string): DeclaredVmo | undefined {
    return this.own.get(name) ?? this.outer?.get(name);
  }

  names(): string[] {
    return [...new Set([...this.own.keys(), ...(this.outer?.names() ?? [])])];
  }

  private clone(spec: CloneSpec, path: Path): DeclaredVmo | undefined {
    const { cloneOf, cloneKind, writable } = spec;
    const refuse = (key: string, message: string, suggestion?: string): undefined =>
      void this.findings.push({ path: [...path, key], message, suggestion });
    const parent = this.get(cloneOf);
    if (!parent) {
      if (cloneOf === spec.name)
        return refuse('cloneOf', 'a VMO cannot be a clone of itself', 'Name a VMO declared above it.');
      return this.specs.some(({ name }) => name === cloneOf)
        ? refuse('cloneOf', `${quote(cloneOf)} is declared after its clone`, 'Move it above.')
        : refuse(
            'cloneOf',
            `no VMO is named ${quote(cloneOf)}`,
            suggest(cloneOf, this.names()) ?? 'Declare it above, under vmos.',
          );
    }
    if (parent.rootKind === 'discardable')
      refuse('cloneOf', 'a discardable VMO cannot have children', 'Make the parent anonymous.');
    if (parent.rootKind === 'pager' && cloneKind === 'snapshot') {
      refuse('cloneKind', 'Zircon cannot snapshot pager-backed memory', 'Use snapshot_at_least_on_write.');
    }
    const isSlice = cloneKind === 'slice';
    if (parent.rootKind === 'anonymous' && parent.isSlice && !isSlice) {
      refuse('cloneOf', 'Zircon cannot clone a slice of anonymous memory', "Clone the slice's parent.");
    }
    return {
      ...parent,
      isSlice,
      isCopyOnWrite: parent.isCopyOnWrite || !isSlice,
      writable: writable && (!isSlice || parent.writable),
      count: parent.count === 0 ? 0 : (spec.count ?? parent.count),
    };
  }
}

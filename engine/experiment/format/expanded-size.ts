/** Works out how far a file would expand, without expanding it. */
import type { Node } from '../../input/document';
import { InputError } from '../../input/input-error';
import { LIMITS } from '../../input/limits';
import { grouped } from '../../input/text';
import { referencedNames, type Binding } from './field';

/** Long text counts as several values. */
const CHARACTERS_PER_VALUE = 32;

interface Tally {
  /** With aliases expanded, but not parameters. */
  values: number;
  /** How often each parameter may be named. */
  references: Map<string, number>;
}

export class ExpandedSize {
  private readonly tallies = new Map<Node, Tally>();
  private total = 0;

  /** Refuses a document whose aliases alone pass the limit. */
  constructor(
    root: Node,
    private readonly file: string,
  ) {
    this.refuseAbove(this.tally(root).values);
  }

  /** Adds one cell: its scenario, and the copy that it keeps of every parameter. */
  addCell(scenario: Node[], bindings: Map<string, Binding>): void {
    const sizes = new Map<string, number>();
    const sizeOf = (node: Node, depth: number): number => {
      if (depth > LIMITS.nestingDepth) {
        throw new InputError({
          file: this.file,
          key: 'parameters',
          message: `they refer to each other deeper than the limit of ${LIMITS.nestingDepth} levels`,
        });
      }
      const { values, references } = this.tally(node);
      let size = values;
      for (const [name, times] of references) {
        const binding = bindings.get(name);
        if (binding && !sizes.has(name)) {
          sizes.set(name, 0); // A cycle is reported when the cell is read.
          sizes.set(name, sizeOf(binding.node, depth + 1));
        }
        size += times * (sizes.get(name) ?? 0);
      }
      return size;
    };
    for (const node of scenario) this.total += sizeOf(node, 0);
    for (const { node } of bindings.values()) this.total += this.tally(node).values;
    this.refuseAbove(this.total);
  }

  private refuseAbove(values: number): void {
    if (values <= LIMITS.experimentValues) return;
    throw new InputError({
      file: this.file,
      message: `the experiment expands to more than the limit of ${grouped(LIMITS.experimentValues)} values`,
      suggestion: 'Use count and repeat in place of copies, or sweep fewer points.',
    });
  }

  private tally(node: Node): Tally {
    const known = this.tallies.get(node);
    if (known) return known;
    const tally: Tally = { values: 1, references: new Map() };
    const refer = (name: string, times: number): unknown =>
      tally.references.set(name, times + (tally.references.get(name) ?? 0));
    if (node.type === 'scalar') {
      tally.values += Math.floor(node.text.length / CHARACTERS_PER_VALUE);
      for (const name of referencedNames(node.text)) refer(name, 1);
    } else {
      for (const child of node.type === 'list'
        ? node.items
        : [...node.entries.values()].map((entry) => entry.node)) {
        const { values, references } = this.tally(child);
        tally.values += values;
        for (const [name, times] of references) refer(name, times);
      }
    }
    this.tallies.set(node, tally);
    return tally;
  }
}

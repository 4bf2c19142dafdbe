/** A place in an experiment file, seen with one set of parameter values. */
import type { Node, SourceDocument } from '../../input/document';
import { InputError, withPlace, type Problem } from '../../input/input-error';
import { LIMITS } from '../../input/limits';
import { suggest } from '../../input/suggest';
import { fold, quote } from '../../input/text';
import type { InputReference, WrittenValue } from '../experiment';

/** A parameter's value, and the key that set it. */
export interface Binding {
  node: Node;
  origin: string;
}

export type Path = (string | number)[];

const MOST_WARNINGS = 100;

/** What reading a file gathers, over all its cells. */
export class Reading {
  readonly warnings: Problem[] = [];
  readonly usedParameters = new Set<string>();
  readonly inputs = new Map<string, InputReference>();
  private readonly warningIds = new Set<string>();

  constructor(readonly document: SourceDocument) {}

  /** False for a warning that another cell has given, or when there are enough. */
  wantsWarning(id: string): boolean {
    if (this.warningIds.has(id) || this.warnings.length >= MOST_WARNINGS) return false;
    this.warningIds.add(id);
    return true;
  }

  /** Without bindings, `$name` is ordinary text. */
  root(bindings?: Map<string, Binding>, node = this.document.root): Field {
    return new Field({ reading: this, bindings }, node);
  }
}

interface Scope {
  reading: Reading;
  bindings?: Map<string, Binding>;
}

/** The parameters that a value came through, the innermost first. */
interface Substitution {
  name: string;
  binding: Binding;
  outer?: Substitution;
}

const WHOLE_REFERENCE = /^\$(?:\{([^{}]+)\}|([\p{L}_][\p{L}\p{N}_-]*))$/u;
const INNER_REFERENCE = /\$(?:\$|\{([^{}$]+)\}|([\p{L}_][\p{L}\p{N}_]*))/gu;

/** Every parameter that this text could name. */
export function referencedNames(text: string): string[] {
  const inner = [...text.matchAll(INNER_REFERENCE)].map(([, braced, bare]) => braced ?? bare).filter(Boolean);
  return text.startsWith('$') && inner[0] !== text.slice(1) ? [text.slice(1), ...inner] : inner;
}

export class Field {
  private readonly depth: number;
  private substitution?: Substitution;
  private resolved?: Node;

  constructor(
    private readonly scope: Scope,
    readonly written: Node,
    private readonly parent?: Field,
    private readonly segment?: string | number,
    private readonly keyOffset?: number,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.substitution = parent?.substitution;
  }

  get reading(): Reading {
    return this.scope.reading;
  }

  /** The value, with parameters substituted. */
  get node(): Node {
    if (this.resolved) return this.resolved;
    if (this.depth > LIMITS.nestingDepth)
      this.fail(`nesting is deeper than the limit of ${LIMITS.nestingDepth} levels`);
    return (this.resolved = this.substitute(this.written));
  }

  get key(): string {
    const above = this.parent?.key ?? '';
    if (typeof this.segment === 'number') return `${above}[${this.segment}]`;
    return [above, this.segment?.slice(0, 80)].filter(Boolean).join('.');
  }

  get isNull(): boolean {
    return this.node.type === 'scalar' && this.node.value === null;
  }

  /** The value, for a message. */
  get shown(): string {
    const { node } = this;
    return node.type !== 'scalar' ? `a ${node.type}` : node.value === null ? 'nothing' : quote(node.text);
  }

  /** The text of a scalar, as written. */
  get text(): string | undefined {
    return this.node.type === 'scalar' && !this.isNull ? this.node.text : undefined;
  }

  /** A list's items. Nothing is an empty list, and any other value a list of one. */
  items(): Field[] {
    const { node } = this;
    if (node.type !== 'list') return this.isNull ? [] : [this];
    return node.items.map((item, index) => new Field(this.scope, item, this, index));
  }

  /** A map's keys and values; none for any other value. */
  entries(): [string, Field][] {
    const { node } = this;
    if (node.type !== 'map') return [];
    return [...node.entries].map(([key, entry]) => [
      key,
      new Field(this.scope, entry.node, this, key, entry.keyOffset),
    ]);
  }

  /** The field at a path or, where the file leaves it out, the nearest one above. */
  at([first, ...rest]: Path): Field {
    const { type } = this.node;
    if (first === undefined) return this;
    if (typeof first === 'number') return this.items()[first]?.at(rest) ?? this;
    if (type === 'list') return this.at(rest);
    const entries = this.entries();
    const entry =
      entries.find(([key]) => key === first) ?? entries.find(([key]) => fold(key) === fold(first));
    return entry ? entry[1].at(rest) : this;
  }

  toWritten(): WrittenValue {
    const { node } = this;
    if (node.type === 'scalar') return node.value;
    if (node.type === 'list') return this.items().map((item) => item.toWritten());
    return Object.fromEntries(this.entries().map(([key, field]) => [key, field.toWritten()]));
  }

  problem(message: string, suggestion?: string, offset = this.offset): Problem {
    const { document } = this.reading;
    const source = this.substitution;
    const line = source && document.place(source.binding.node.offset).line;
    const subject = source?.name.includes('.') ? 'this' : `$${source?.name}`;
    const note = source
      ? ` (${subject} comes from ${source.binding.origin}${line ? `, line ${line}` : ''})`
      : '';
    return { ...document.place(offset), key: this.key || undefined, message: message + note, suggestion };
  }

  fail(message: string, suggestion?: string): never {
    throw new InputError(this.problem(message, suggestion));
  }

  /** As `fail`, but points at the key. */
  failKey(message: string, suggestion?: string): never {
    throw new InputError(this.problem(message, suggestion, this.keyOffset));
  }

  warn(message: string, suggestion?: string): void {
    if (this.reading.wantsWarning(`${this.key}: ${message}`))
      this.reading.warnings.push(this.problem(message, suggestion));
  }

  /** Runs a parser that knows nothing of the file, and places its problems here. */
  parsed<Result>(parse: () => Result): Result {
    return withPlace(parse, ({ message, suggestion }) => this.problem(message, suggestion));
  }

  private get offset(): number | undefined {
    const own =
      this.written.type === 'scalar' ? this.written.offset : (this.keyOffset ?? this.written.offset);
    return own ?? this.parent?.offset;
  }

  private substitute(node: Node): Node {
    const { bindings } = this.scope;
    if (!bindings || node.type !== 'scalar' || typeof node.value !== 'string' || !node.value.includes('$'))
      return node;
    const whole = WHOLE_REFERENCE.exec(node.value);
    const wholeName =
      bindings.has(node.value.slice(1)) && node.value[0] === '$'
        ? node.value.slice(1)
        : (whole?.[1] ?? whole?.[2]);
    // `$lib-a` is a parameter of that name if there is one, else `$lib` and then text.
    if (wholeName !== undefined && (bindings.has(wholeName) || !bindings.has(wholeName.split('-')[0]))) {
      return this.follow(wholeName, bindings);
    }
    const outer = this.substitution;
    let innermost = outer;
    const text = node.value.replace(INNER_REFERENCE, (reference, braced?: string, bare?: string) => {
      const name = braced ?? bare;
      if (name === undefined) return '$';
      if (!braced && !bindings.has(name)) return reference;
      this.substitution = outer;
      const value = this.follow(name, bindings);
      if (value.type !== 'scalar') this.fail(`a ${value.type} cannot stand inside text`);
      innermost = this.substitution;
      return value.text;
    });
    this.substitution = innermost;
    return { ...node, value: text, text };
  }

  private follow(name: string, bindings: Map<string, Binding>): Node {
    const binding = bindings.get(name);
    if (!binding) {
      this.fail(
        `no parameter is named ${quote(name)}`,
        suggest(name, bindings.keys()) ?? 'Give it a value under parameters.',
      );
    }
    for (let each = this.substitution; each; each = each.outer) {
      if (each.name === name) this.fail(`$${name} is defined in terms of itself`);
    }
    this.reading.usedParameters.add(name);
    this.substitution = { name, binding, outer: this.substitution };
    return this.substitute(binding.node);
  }
}

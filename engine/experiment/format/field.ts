/** A place in an experiment file, seen with one set of parameter values. */
import type { Node, SourceDocument } from '../../input/document';
import { InputError, withPlace, type Problem } from '../../input/input-error';
import { LIMITS } from '../../input/limits';
import { suggest } from '../../input/suggest';
import { fold, NAME_REFERENCE, quote } from '../../input/text';
import type { InputReference, WrittenValue } from '../experiment';
import { nodeOf } from './written-value';

/** A parameter's value, and the key that set it. */
export interface Binding {
  node: Node;
  origin: string;
  givenBy: 'parameters' | 'variant' | 'sweep' | 'run';
}

export const bindingAt = ({ node, key }: Field, givenBy: Binding['givenBy']): Binding => ({
  node,
  origin: key,
  givenBy,
});

export const bindingForRun = (value: WrittenValue): Binding => ({
  node: nodeOf(value),
  origin: 'the value set for this run',
  givenBy: 'run',
});

/** Of fields that do not go together, the one to mark: the first that is varied, else the first. */
export const likeliestCause = (...fields: Field[]): Field =>
  fields.find((field) => field.isVaried) ?? fields[0];

export type Path = (string | number)[];

const MOST_WARNINGS = 100;

/** What reading a file gathers, over all its cells. */
export class Reading {
  readonly warnings: Problem[] = [];
  readonly usedParameters = new Set<string>();
  readonly inputs = new Map<string, InputReference>();
  private readonly warningIds = new Set<string>();
  private readonly firstUses = new Map<string, string>();

  constructor(readonly document: SourceDocument) {}

  /** False for a warning that another cell has given, or when there are enough. */
  wantsWarning(id: string): boolean {
    if (this.warningIds.has(id) || this.warnings.length >= MOST_WARNINGS) return false;
    this.warningIds.add(id);
    return true;
  }

  /** A bad value that is used in many places is one problem, which names the first of them. */
  firstUse(id: string, use: string): string {
    if (!this.firstUses.has(id)) this.firstUses.set(id, use);
    return this.firstUses.get(id) ?? use;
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
  /** The field that says `$name`. */
  user: Field;
  outer?: Substitution;
}

/** A parameter's value inside other text. */
interface Insertion {
  substitution: Substitution;
  text: string;
}

const isVaried = (substitution?: Substitution): boolean =>
  substitution !== undefined &&
  (substitution.binding.givenBy !== 'parameters' || isVaried(substitution.outer));

/** In `${count}MiBs`, a message that quotes "4MiBs" is not about a fixed count of 4. */
const isSubjectOf = (message: string, { substitution, text }: Insertion): boolean =>
  text !== '' && message.includes(isVaried(substitution) || !/^[\d.]+$/.test(text) ? text : quote(text));

const WHOLE_REFERENCE = /^\$(?:\{([^{}]+)\}|([\p{L}_][\p{L}\p{N}_-]*))$/u;

/** Every parameter that this text could name. */
export function referencedNames(text: string): string[] {
  const inner = [...text.matchAll(NAME_REFERENCE)].map(([, braced, bare]) => braced ?? bare).filter(Boolean);
  return text.startsWith('$') && inner[0] !== text.slice(1) ? [text.slice(1), ...inner] : inner;
}

export class Field {
  private readonly depth: number;
  private substitution?: Substitution;
  private insertions?: Insertion[];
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

  /** Whether a variant, the sweep or the run gives the value, or a part of its text. */
  get isVaried(): boolean {
    if (this.isNull) return false;
    return [this.substitution, ...(this.insertions ?? []).map((each) => each.substitution)].some(isVaried);
  }

  /** The place with its `$name` unread, for a problem that is with the key whatever its value. */
  get asWritten(): Field {
    if (this.written.offset === undefined) return this;
    return new Field({ reading: this.reading }, this.written, this.parent, this.segment, this.keyOffset);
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

  /** Placed where the value was typed, which for `$name` is under parameters, a variant or the sweep. */
  problem(message: string, suggestion?: string, offset = this.offset): Problem {
    const { document } = this.reading;
    const source =
      this.insertions?.find((each) => isSubjectOf(message, each))?.substitution ?? this.substitution;
    const here = { ...document.place(offset), key: this.key || undefined, message, suggestion };
    if (!source) return here;
    const { name, binding, user } = source;
    if (binding.givenBy === 'run') {
      const subject = name.includes('.') ? 'this' : `$${name}`;
      return { ...here, message: `${message} (${subject} comes from ${binding.origin})` };
    }
    const key = binding.origin + this.key.slice(user.key.length);
    // A setting that is given by name has no line that uses it.
    const { line } = document.place(user.written.offset);
    const use = this.reading.firstUse(
      `${key}: ${message}`,
      line ? ` (used as $${name} on line ${line})` : '',
    );
    return {
      ...document.place(user === this ? binding.node.offset : offset),
      key,
      message: message + use,
      suggestion,
    };
  }

  fail(message: string, suggestion?: string): never {
    throw new InputError(this.problem(message, suggestion));
  }

  /** As `fail`, but points at the key. */
  failKey(message: string, suggestion?: string): never {
    throw new InputError(this.asWritten.problem(message, suggestion, this.keyOffset));
  }

  warn(message: string, suggestion?: string): void {
    const warning = this.problem(message, suggestion);
    if (this.reading.wantsWarning(`${warning.key}: ${message}`)) this.reading.warnings.push(warning);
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
    const text = node.value.replace(NAME_REFERENCE, (reference, braced?: string, bare?: string) => {
      const name = braced ?? bare;
      if (name === undefined) return '$';
      if (!braced && !bindings.has(name)) return reference;
      this.substitution = outer;
      const value = this.follow(name, bindings);
      if (value.type !== 'scalar') this.fail(`a ${value.type} cannot stand inside text`);
      if (this.substitution)
        (this.insertions ??= []).push({ substitution: this.substitution, text: value.text });
      return value.text;
    });
    this.substitution = outer;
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
    this.substitution = { name, binding, user: this, outer: this.substitution };
    return this.substitute(binding.node);
  }
}

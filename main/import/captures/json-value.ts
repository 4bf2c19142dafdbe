import { InputError } from '@engine/input/input-error';
import { quote } from '@engine/input/text';

export const foldKey = (key: string): string => key.toLowerCase().replace(/[^a-z\d]/g, '');

/** A place in a capture's JSON. It checks each value as it is read, and names the place in errors. */
export class JsonValue {
  constructor(
    private readonly value: unknown,
    private readonly file: string,
    private readonly parent?: JsonValue,
    private readonly step: string | number = '',
  ) {}

  get isAbsent(): boolean {
    return this.value === undefined || this.value === null;
  }

  /** This value, unless it is missing or null. */
  get optional(): JsonValue | undefined {
    return this.isAbsent ? undefined : this;
  }

  private get path(): string {
    const above = this.parent?.path ?? '';
    if (typeof this.step === 'number') return `${above}[${this.step}]`;
    return above ? `${above}.${this.step}` : this.step;
  }

  error(message: string): InputError {
    return new InputError({ file: this.file, key: this.path, message });
  }

  /** Letter case does not matter. */
  key(name: string): JsonValue {
    if (typeof this.value !== 'object' || this.isAbsent || Array.isArray(this.value))
      throw this.wrong('an object');
    const object = this.value as Record<string, unknown>;
    const written = Object.hasOwn(object, name)
      ? name
      : Object.keys(object).find((key) => foldKey(key) === foldKey(name));
    return new JsonValue(written && object[written], this.file, this, name);
  }

  at(index: number): JsonValue {
    return new JsonValue(this.list()[index], this.file, this, index);
  }

  items(): JsonValue[] {
    return this.list().map((item, index) => new JsonValue(item, this.file, this, index));
  }

  text(): string {
    if (typeof this.value !== 'string') throw this.wrong('text');
    return this.value.trim().replaceAll('\0', '').normalize('NFC');
  }

  whole(): number {
    const value =
      typeof this.value === 'string' && /^\d+$/.test(this.value) ? Number(this.value) : this.value;
    if (Number.isInteger(value) && (value as number) >= 0) return value as number;
    throw this.wrong('a whole number from 0 up');
  }

  /** As text, which holds all 64 bits. */
  koid(): string {
    this.whole();
    return String(this.value);
  }

  /** The name that this value is the index of. */
  nameIn(names: string[]): string {
    const name = names.at(this.whole());
    if (name === undefined)
      throw this.error(`There is no name ${this.value}; the capture lists ${names.length}`);
    return name;
  }

  private list(): unknown[] {
    if (!Array.isArray(this.value)) throw this.wrong('a list');
    return this.value;
  }

  private wrong(expected: string): InputError {
    const { value } = this;
    if (this.isAbsent) return this.error(`The value is missing; it should be ${expected}`);
    const scalar = typeof value === 'string' ? quote(value) : typeof value === 'object' ? '' : String(value);
    return this.error(
      `Expected ${expected}, found ${scalar || (Array.isArray(value) ? 'a list' : 'an object')}`,
    );
  }
}

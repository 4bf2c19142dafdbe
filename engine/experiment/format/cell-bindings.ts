/** Traces a finished cell's values back to the places in the file that gave them. */
import type { Cell, WrittenValue } from '../experiment';
import { bindingAt, bindingForRun, type Binding, type Field } from './field';
import { SettingBindings } from './setting-bindings';

export class CellBindings {
  /** Every name that the file gives a value, in each of its spellings. */
  readonly names = new Set<string>();
  private readonly settings: SettingBindings;
  private readonly written = new Map<string, Binding>();

  constructor(root: Field) {
    const section = (key: string): [string, Field][] => {
      const field = root.at([key]);
      return field === root ? [] : field.entries();
    };
    this.settings = new SettingBindings(root.node, new Set(section('parameters').map(([name]) => name)));
    const note = (name: string, field: Field, givenBy: Binding['givenBy'], variant?: string): void => {
      this.names.add(name);
      this.written.set(this.idOf(name, field.toWritten(), variant), bindingAt(field, givenBy));
    };
    for (const [name, field] of section('parameters')) note(name, field, 'parameters');
    for (const [name, axis] of section('sweep')) for (const field of axis.items()) note(name, field, 'sweep');
    for (const [variant, own] of section('variants'))
      for (const [name, field] of own.entries()) note(name, field, 'variant', variant);
  }

  /** `settings` are those of the bindings that are settings, not parameters. */
  of({ variant, parameters }: Cell): { bindings: Map<string, Binding>; settings: string[] } {
    const bindingOf = (name: string, value: WrittenValue): Binding =>
      this.written.get(this.idOf(name, value, variant)) ??
      this.written.get(this.idOf(name, value)) ??
      bindingForRun(value);
    return {
      bindings: new Map(Object.entries(parameters).map(([name, value]) => [name, bindingOf(name, value)])),
      settings: this.settingsAmong(Object.keys(parameters)),
    };
  }

  settingsAmong(names: string[]): string[] {
    return names.filter((name) => this.settings.isSetting(name));
  }

  private idOf(name: string, value: WrittenValue, variant?: string): string {
    return JSON.stringify([variant, this.settings.bound(name), value]);
  }
}

/** Expands parameters, variants and sweep axes into the parameter values of each cell. */
import { InputError, mapChecked } from '../../input/input-error';
import { LIMITS } from '../../input/limits';
import { nearest, suggest } from '../../input/suggest';
import { fold, grouped, quote } from '../../input/text';
import type { Overrides, Point, WrittenValue } from '../experiment';
import { ExpandedSize } from './expanded-size';
import { bindingAt, bindingForRun, type Binding, type Field } from './field';
import { SCENARIO_KEYS, type PLAN_KEYS } from './file-keys';
import type { ValuesOf } from './forms';
import { SettingBindings } from './setting-bindings';
import { settingMeant, settingNamed } from './setting-names';

export type Plan = ValuesOf<typeof PLAN_KEYS>;

export interface BoundValue extends Binding {
  written: WrittenValue;
}

type Assignment = [name: string, value: BoundValue];

export interface CellPlan {
  variant: string;
  point: Point;
  bindings: Map<string, BoundValue>;
  /** Those of the bindings that are settings, not parameters. */
  settings: string[];
}

const DEFAULT_VARIANT = 'default';
const SETTING_ADVICE = 'Name a parameter, a boot option or a path such as system.pager.latency.';

const bind = (field: Field, givenBy: Binding['givenBy']): BoundValue => ({
  ...bindingAt(field, givenBy),
  written: field.toWritten(),
});
const bindAll = (fields: [string, Field][], givenBy: Binding['givenBy']): Assignment[] =>
  fields.map(([name, field]) => [name, bind(field, givenBy)]);

function bindDistinct(fields: Field[]): BoundValue[] {
  const seen = new Set<string>();
  return mapChecked(fields, (field) => {
    const value = bind(field, 'sweep');
    const id = JSON.stringify(value.written);
    if (seen.has(id)) field.fail(`${field.shown} is on this axis twice`, 'Remove one.');
    seen.add(id);
    return value;
  });
}

export class Expansion {
  readonly variants: [name: string, Assignment[]][];
  readonly axes: [name: string, BoundValue[]][];
  private readonly defaults: Assignment[];
  private readonly size: ExpandedSize;
  private readonly plan: Plan;
  private readonly settings: SettingBindings;

  constructor(
    private readonly root: Field,
    written: Plan,
    { set = {}, overruled }: Overrides,
  ) {
    this.settings = new SettingBindings(root.node, new Set(written.parameters.map(([name]) => name)));
    const plan = (this.plan = {
      ...written,
      sweep: this.respelled(written.sweep, ['sweep']),
      variants: written.variants.map(([name, fields]) => [name, this.respelled(fields, ['variants', name])]),
    } satisfies Plan);
    const overridden = this.bindOverrides(set);
    this.size = new ExpandedSize(root.node, root.reading.document.file);
    this.defaults = [...bindAll(plan.parameters, 'parameters'), ...overridden];
    const lost = new Set(overruled?.names.map((name) => this.settings.bound(name)));
    this.variants = plan.variants.map(([variant, fields]) => [
      variant,
      bindAll(
        fields.filter(([name]) => variant !== overruled?.variant || !lost.has(name)),
        'variant',
      ),
    ]);
    if (this.variants.length === 0) this.variants.push([DEFAULT_VARIANT, []]);
    this.axes = plan.sweep.map(([name, fields]) => {
      const pinned = overridden.get(name);
      return [name, pinned ? [pinned] : bindDistinct(fields)];
    });
    const swept = new Set(plan.sweep.map(([name]) => name));
    mapChecked(
      plan.variants.flatMap(([, fields]) => fields),
      ([name, field]) => {
        if (swept.has(name))
          field.failKey(
            `${quote(name)} is set both by a variant and by the sweep`,
            'Remove it from one of them.',
          );
        if (overridden.has(name))
          field.warn(
            `this variant keeps its own ${quote(name)}: setting ${this.settings.isSetting(name) ? 'it for the run changes only the other variants' : 'a parameter changes only its default'}`,
          );
      },
    );
  }

  /** Refuses a size past the limits before anything of that size is made. */
  cells(seedCount: number): CellPlan[] {
    const cellCount = this.axes.reduce(
      (product, [, values]) => product * values.length,
      this.variants.length,
    );
    const show = (count: number): string => (Number.isSafeInteger(count) ? grouped(count) : 'too many');
    if (cellCount * seedCount > LIMITS.trials) {
      this.root
        .at([seedCount > cellCount ? 'seeds' : 'sweep'])
        .fail(
          `${show(cellCount * seedCount)} trials are more than the limit of ${grouped(LIMITS.trials)}`,
          'Use fewer seeds, variants or sweep values.',
        );
    }
    if (cellCount > LIMITS.cells) {
      this.root
        .at([this.axes.length > 0 ? 'sweep' : 'variants'])
        .fail(
          `${show(cellCount)} combinations of variant and sweep point are more than the limit of ${grouped(LIMITS.cells)}`,
          'Sweep fewer values, or search for the edge with vmolab find.',
        );
    }

    const scenarioKeys = Object.keys(SCENARIO_KEYS);
    const scenario = this.root
      .entries()
      .filter(([key]) => scenarioKeys.includes(fold(key)))
      .map(([, field]) => field.node);
    return Array.from({ length: cellCount }, (_, index) => {
      const [variant, assignments] = this.variants[index % this.variants.length];
      const point = this.point(Math.floor(index / this.variants.length));
      const bindings = new Map([...this.defaults, ...point, ...assignments]);
      this.size.addCell(scenario, bindings);
      return {
        variant,
        point: Object.fromEntries(point.map(([name, { written }]) => [name, written])),
        bindings,
        settings: [...bindings.keys()].filter((name) => this.settings.isSetting(name)),
      };
    });
  }

  /** Call once every cell has been read. A name that nothing declares or uses is a misspelling. */
  checkUse(): void {
    const { usedParameters } = this.root.reading;
    const declared = new Set(this.plan.parameters.map(([name]) => name));
    mapChecked(this.definitions(), ([name, field]) => {
      if (usedParameters.has(name) || this.settings.isSetting(name)) return;
      if (!declared.has(name) && name.includes('.')) {
        const setting = settingMeant(name);
        if (setting || /^(system|kernel)\./i.test(name))
          field.failKey(
            `no setting is named ${quote(name)}`,
            setting ? `Did you mean "${setting}"?` : SETTING_ADVICE,
          );
      }
      const meant = declared.has(name) ? undefined : nearest(name, usedParameters);
      if (meant) field.failKey(`no parameter is named ${quote(name)}`, `Did you mean "${meant}"?`);
      const setting = settingNamed(name);
      field.warn(
        `the parameter ${quote(name)} is never used${setting ? `, and as a parameter it does not set ${setting}` : ''}`,
        `Write $${name} where it should apply, or remove it${setting ? ' from parameters' : ''}.`,
      );
    });
  }

  /** The last axis changes fastest. */
  private point(index: number): Assignment[] {
    let rest = index;
    return this.axes
      .toReversed()
      .map(([name, values]): Assignment => {
        const value = values[rest % values.length];
        rest = Math.floor(rest / values.length);
        return [name, value];
      })
      .reverse();
  }

  private definitions(): [string, Field][] {
    const { parameters, variants } = this.plan;
    return [
      ...parameters,
      ...variants.flatMap(([, fields]) => fields),
      ...this.root.at(['sweep']).entries().slice(0, this.plan.sweep.length),
    ];
  }

  private respelled<Value>(entries: [string, Value][], path: string[]): [string, Value][] {
    const seen = new Set<string>();
    return mapChecked(entries, ([written, value]): [string, Value] => {
      const name = this.settings.bound(written);
      if (seen.has(name))
        this.root.at([...path, written]).failKey(`${quote(name)} is set twice`, 'Remove one of them.');
      seen.add(name);
      return [name, value];
    });
  }

  private bindOverrides(set: Record<string, WrittenValue>): Map<string, BoundValue> {
    const known = new Set(this.definitions().map(([name]) => name));
    const overridden = new Map<string, BoundValue>();
    mapChecked(Object.entries(set), ([written, value]) => {
      if (!known.has(written) && !this.settings.isSetting(written)) {
        const meant = nearest(written, known) ?? settingMeant(written);
        throw new InputError({
          file: this.root.reading.document.file,
          message: `cannot set ${quote(written)}: the experiment has no such parameter or setting`,
          suggestion: meant
            ? `Did you mean "${meant}"?`
            : [!written.includes('.') && suggest(written, known), SETTING_ADVICE].filter(Boolean).join(' '),
        });
      }
      const name = this.settings.bound(written);
      if (overridden.has(name))
        this.root.warn(`${name} is set twice for this run; the last, as ${written}, counts`);
      overridden.set(name, { ...bindingForRun(value), written: value });
    });
    return overridden;
  }
}

/** Looks places of a document up in the experiment's JSON Schema. */
import { fold } from '@main/lab/contract';
import type { Path } from './tree';

export interface Schema {
  $ref?: string;
  anyOf?: Schema[];
  definitions?: Record<string, Schema>;
  description?: string;
  type?: string | string[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  required?: string[];
  items?: Schema;
  enum?: unknown[];
  const?: unknown;
}

function alternatives(root: Schema, schema: Schema): Schema[] {
  const target = schema.$ref && root.definitions?.[schema.$ref.split('/').at(-1)!];
  const inner = [...(target ? [target] : []), ...(schema.anyOf ?? [])];
  return [schema, ...inner.flatMap((each) => alternatives(root, each))];
}

function child({ properties = {}, additionalProperties, items }: Schema, step: string | number): Schema[] {
  if (typeof step === 'number') return items ? [items] : [];
  const declared = Object.entries(properties).find(([key]) => fold(key) === fold(step))?.[1];
  const schema = declared ?? additionalProperties;
  return typeof schema === 'object' ? [schema] : [];
}

/** Every form that the value at `path` may take. */
export function schemasAt(root: Schema, path: Path): Schema[] {
  return path.reduce(
    (schemas, step) =>
      schemas.flatMap((schema) => child(schema, step)).flatMap((each) => alternatives(root, each)),
    alternatives(root, root),
  );
}

/** Where a map may take several forms, as a step may, keeps those that its present keys point to. */
export function narrowed(schemas: Schema[], presentKeys: string[]): Schema[] {
  const chosen = schemas.filter(
    ({ required }) => required?.[0] !== undefined && presentKeys.includes(required[0]),
  );
  return chosen.length > 0 ? chosen : schemas;
}

export function describeKey(root: Schema, path: Path, siblings: string[] = []): string | undefined {
  return narrowed(schemasAt(root, path.slice(0, -1)), siblings)
    .flatMap((schema) => child(schema, path.at(-1)!))
    .find(({ description }) => description)?.description;
}

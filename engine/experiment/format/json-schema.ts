import { DISTRIBUTIONS } from './amounts';
import { FILE_KEYS } from './file-keys';
import { keysSchema, orParameter, reference, type JsonSchema } from './forms';
import { vmo } from './processes';
import { STEPS } from './steps';

const distribution = (): JsonSchema => ({
  type: 'object',
  properties: Object.fromEntries(
    Object.entries(DISTRIBUTIONS).map(([kind, { written, meaning }]): [string, JsonSchema] => {
      const length: JsonSchema = kind === 'choice' ? { minItems: 1 } : { minItems: 2, maxItems: 2 };
      const list = { type: 'array', items: orParameter(reference('quantity')), ...length };
      return [
        kind,
        {
          description: `${written}: ${meaning}`,
          ...orParameter(kind === 'exponential' ? reference('quantity') : list),
        },
      ];
    }),
  ),
  minProperties: 1,
  maxProperties: 1,
  additionalProperties: false,
});

/** The format for editors. It knows the usual spellings; the lab itself accepts more, and checks more. */
export function experimentJsonSchema(): JsonSchema {
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'VMO Lab experiment',
    ...keysSchema(FILE_KEYS),
    definitions: {
      parameter: {
        type: 'string',
        pattern: '\\$',
        description: '$name stands for the value of that parameter.',
      },
      quantity: { type: ['number', 'string'], pattern: '^\\s*[-+]?[\\d.]' },
      distribution: distribution(),
      vmo: vmo.schema(),
      step: {
        anyOf: [
          ...Object.entries(STEPS).map(([title, { meaning, form }]) => ({
            title,
            description: meaning,
            ...form.schema(),
          })),
          { type: 'array', items: orParameter(reference('step')) },
        ],
      },
    },
  };
}

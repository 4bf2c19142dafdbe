import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { removeValue, renameKey, setValue } from './edit';
import { fieldSource, fieldText, type FieldKind } from './field-text';
import { nodeAt, parseTree } from './tree';

const TEXT = `# top
name: Burst   # beside the name
question: >-
  Does it
  run out?

variants:
  A: { hint: prefetch, growth: 1 } # baseline
sweep:
  growth: # slow to fast
    - 4MiB/s # slow
    # the edge
    - 12MiB/s # fast

# about the system
System:
  memory: &ram 1GiB # RAM
  pager: { latency: 200us }
  costs:
# the end`;

const comments = (text: string) => text.match(/# .*/g)!.sort();

describe('setValue', () => {
  test.each([
    [['name'], 'Calm', 'Burst   #', 'Calm   #'],
    [['question'], 'Why?', '>-\n  Does it\n  run out?', 'Why?'],
    [['system', 'memory'], '2GiB', '&ram 1GiB', '&ram 2GiB'],
    [['system', 'pager', 'concurrency'], '8', '200us }', '200us, concurrency: 8 }'],
    [['system', 'costs', 'touch'], '1ns', 'costs:\n', 'costs:\n    touch: 1ns\n'],
    [['system', 'bootOptions', 'a.b'], '1', 'costs:\n', 'costs:\n  bootOptions:\n    a.b: 1\n'],
    [['variants', 'a'], '{}', '# baseline\n', '# baseline\n  a: {}\n'],
    [['name'], '', 'name: Burst', 'name:'],
    [['variants', 'A', 'hint'], '', 'hint: prefetch', 'hint:'],
    [['seeds'], '4', 'costs:\n', 'costs:\nseeds: 4\n'],
  ])('changes nothing but %j', (path, source, before, after) => {
    expect(setValue(TEXT, path, source)).toBe(TEXT.replace(before, after));
  });

  test('moves the comments of a replaced list above it', () => {
    expect(setValue(TEXT, ['sweep', 'growth'], '[1, 2]')).toContain(
      'sweep:\n  # slow to fast\n  # slow\n  # the edge\n  growth: [1, 2] # fast\n',
    );
  });

  test.each([[['name']], [['variants', 'A', 'hint']], [['variants', 'A', 'growth']]])(
    'fills %j in again after it was cleared',
    (path) => {
      expect(setValue(setValue(TEXT, path, ''), path, 'x')).toBe(setValue(TEXT, path, 'x'));
    },
  );

  test('starts an empty document', () => {
    expect(setValue('# soon', ['system', 'memory'], '1GiB')).toBe('# soon\nsystem:\n  memory: 1GiB\n');
  });

  test('leaves a value that stands in the way alone', () => {
    expect(setValue('system: $device\n', ['system', 'memory'], '1GiB')).toBe('system: $device\n');
  });

  test('keeps JSON as JSON', () => {
    const edited = setValue('{"seeds": 2}', ['system', 'presets'], '[eager_reclamation]');
    expect(JSON.parse(edited)).toEqual({ seeds: 2, system: { presets: ['eager_reclamation'] } });
  });
});

describe('removeValue', () => {
  test.each([
    [['variants', 'A', 'hint'], 'hint: prefetch, ', ''],
    [['variants', 'A', 'growth'], ', growth: 1', ''],
    [['system', 'pager', 'latency'], '  pager: { latency: 200us }\n', ''],
    [['system', 'memory'], 'memory: &ram 1GiB # RAM', '# RAM'],
    [['system', 'wired'], '', ''],
  ])('takes out only %j', (path, before, after) => {
    expect(removeValue(TEXT, path)).toBe(TEXT.replace(before, after));
  });
});

test('renameKey quotes a name that needs it', () => {
  expect(renameKey(TEXT, ['variants', 'A'], 'a: b')).toBe(TEXT.replace('  A:', '  "a: b":'));
});

test('whatever is typed into the form, the document stays well-formed and keeps its comments', () => {
  const path = fc.constantFrom(
    ['name'],
    ['question'],
    ['seeds'],
    ['variants', 'A'],
    ['variants', 'B'],
    ['sweep', 'growth'],
    ['system', 'memory'],
    ['system', 'pager', 'latency'],
    ['system', 'pager', 'bandwidth'],
    ['system', 'costs', 'touch'],
  );
  const typed = fc.string({ unit: fc.constantFrom(...'a1 ,:[]{}"\'*&!|>-?%$\\'), maxLength: 6 });
  const kind = fc.constantFrom<FieldKind>('text', 'value', 'list', 'map');
  fc.assert(
    fc.property(fc.array(fc.tuple(path, typed, kind), { maxLength: 6 }), (edits) => {
      let text = TEXT;
      for (const [at, input, as] of edits) {
        const isCleared = input.trim() === '';
        text = isCleared ? removeValue(text, at) : setValue(text, at, fieldSource(input, as));
        expect(() => parse(text, { logLevel: 'error' })).not.toThrow();
        const node = nodeAt(parseTree(text)!.root, at);
        if (isCleared || as === 'text') expect(fieldText(node, as)).toBe(input.trim());
      }
      expect(comments(text)).toEqual(comments(TEXT));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.each<[string, FieldKind, string]>([
  ['1.5 GiB', 'value', '1.5 GiB'],
  ['1,5 GiB', 'value', '"1,5 GiB"'],
  ['{uniform: [1s,2s]}', 'value', '{ uniform: [1s, 2s] }'],
  ['*.so', 'value', '"*.so"'],
  ['32', 'value', '32'],
  ['32', 'text', '"32"'],
  ['a # b', 'text', '"a # b"'],
  ['1GiB, 2GiB,', 'list', '[1GiB, 2GiB]'],
  ['hint: none', 'map', '{ hint: none }'],
  ['', 'map', '{}'],
  [' ', 'text', ''],
])('%j typed as a %s is written %s', (typed, kind, source) => {
  expect(fieldSource(typed, kind)).toBe(source);
});

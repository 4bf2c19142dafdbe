import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { describeProblem, InputError } from '../input/input-error';
import { problemsOf, survivesMutation } from '../input/testing/bad-input';
import { runScript } from './index';
import { CASES } from './testing/cases';

const FILE = { do: 'pager_create_vmo', as: 'file', size: 8192 };
const PREFETCH = { do: 'vmo_op_range', vmo: 'file', op: 'PREFETCH', offset: 0, size: 4096 };
const SNAPSHOT = { do: 'vmo_create_child', as: 'copy', vmo: 'file', kind: 'snapshot', offset: 0, size: 4096 };
const UINT64_MAX = 2 ** 64;

/** One step to a line, from the second. */
const scriptOf = (...steps: object[]) =>
  `{"steps": [\n${steps.map((step) => JSON.stringify(step)).join(',\n')}]}`;
const run = (...steps: object[]) => runScript(scriptOf(...steps), 's.json');
const statuses = (...steps: object[]) =>
  run(...steps).result.steps.map(({ status }) => status.replace(/ZX_(ERR_)?/, ''));
const refusal = (text: string) =>
  problemsOf(() => runScript(text, 's.json'))
    .map(describeProblem)
    .join('\n');

describe('a script', () => {
  it('reports what every step observed', () => {
    const quiet = { status: 'ZX_OK', pagerRequests: [], faults: 0 };
    const evict = { do: 'evict', pages: 1, level: 'only_oldest' };
    expect(run(FILE, PREFETCH, { do: 'inspect', vmo: 'file' }, evict).result).toStrictEqual({
      passed: true,
      steps: [
        quiet,
        { ...quiet, pagerRequests: [{ vmo: 'file', offset: 0, size: 4096 }] },
        { ...quiet, pages: 'R.', alwaysNeed: [] },
        { ...quiet, reclaimed: 0 },
      ],
    });
  });

  it.each([
    [{ ...PREFETCH, size: 12_288 }, 'FAILED status: expected "ZX_OK", observed "ZX_ERR_OUT_OF_RANGE"'],
    [
      { ...PREFETCH, expect: { pagerRequests: [] } },
      'FAILED pagerRequests: expected none, observed file [0, 4096)',
    ],
    [{ ...PREFETCH, expect: { faults: 1 } }, 'FAILED faults: expected 1, observed 0'],
    [{ do: 'inspect', vmo: 'file', expect: { pages: 'R.' } }, 'FAILED pages: expected "R.", observed ".."'],
    [
      { do: 'inspect', vmo: 'file', expect: { alwaysNeed: [1] } },
      'FAILED alwaysNeed: expected [1], observed []',
    ],
  ])('fails on %j, and goes on', (step, line) => {
    const { result, account } = run(FILE, step, PREFETCH);
    expect([result.passed, result.steps.length]).toEqual([false, 3]);
    expect(account).toContain(line);
    expect(account).toContain('Failed: 1 of 3 steps (2).');
  });

  it('has the account that the docs show', () => {
    const page = readFileSync(new URL('../../docs/scripts.md', import.meta.url), 'utf8');
    const [script, account] = [...page.matchAll(/```\w+\n([^]*?)```/g)].map(([, block]) => block);
    expect(runScript(script, 's.json').account).toBe(account);
  });

  it("may use hexadecimal, Zircon's constants, any key order, a BOM and CRLF", () => {
    const step = {
      ...PREFETCH,
      op: 'ZX_VMO_OP_PREFETCH',
      size: '0x1000',
      expect: { pagerRequests: [{ size: 4096, offset: 0, vmo: 'file' }] },
    };
    const text = `\uFEFF${scriptOf(FILE, step).replaceAll('\n', '\r\n')}`;
    expect(runScript(text, 's.json').result).toEqual(run(FILE, PREFETCH).result);
  });

  it('ignores boot options that are not modelled', () => {
    const { result, warnings } = runScript(
      '{"bootOptions": {"kernel.oom.enabled": 1}, "steps": []}',
      's.json',
    );
    expect([result.passed, warnings.length]).toEqual([true, 1]);
  });

  it('warns of a boot option that has no effect', () => {
    const { warnings } = runScript(
      '{"bootOptions": {"kernel.ppb.replace-on-unloan": true}, "steps": []}',
      's.json',
    );
    expect(warnings).toMatchObject([{ message: expect.stringContaining('replace-on-unloan has no effect') }]);
  });

  it('shows the largest offsets exactly', () => {
    const steps = [FILE, { ...PREFETCH, offset: '0xfffffffffffff000', size: '0xffffffffffffffff' }];
    const { account } = runScript(JSON.stringify({ steps }), 's.json');
    expect(account).toContain('offset=0xfffffffffffff000 size=0xffffffffffffffff');
  });

  it('gets a status for a handle of no use, and for ranges that overflow', () => {
    const steps = [
      FILE,
      SNAPSHOT,
      { ...PREFETCH, vmo: 'copy' },
      { do: 'load', vmar: 'file', offset: 0, size: 1 },
      { ...PREFETCH, offset: UINT64_MAX },
      { ...PREFETCH, offset: 4096, size: UINT64_MAX },
    ];
    expect(statuses(...steps)).toEqual([
      'OK',
      'NOT_SUPPORTED',
      'BAD_HANDLE',
      'WRONG_TYPE',
      'OUT_OF_RANGE',
      'OUT_OF_RANGE',
    ]);
  });

  it.each([2 ** 32, 2 ** 43, 2 ** 44 + 4096, 2 ** 53, UINT64_MAX])(
    'does not take %d for a small offset or size',
    (huge) => {
      const [file, text] = CASES.find(([name]) => name.startsWith('map-range-maps-resident'))!;
      for (const { 0: pair, 1: key, index } of text.matchAll(/"(\w*[oO]ffset|size)": \d+/g)) {
        const changed = `${text.slice(0, index)}"${key}": ${huge}${text.slice(index + pair.length)}`;
        try {
          expect(runScript(changed, file).result.passed, changed).toBe(false);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }
    },
  );

  it('cannot fail a request with an error that pagers may not use', () => {
    expect(
      statuses(
        FILE,
        { do: 'pager_fail', vmo: 'file', offset: 0, size: 4096, status: 'ZX_ERR_NO_MEMORY' },
        PREFETCH,
      ),
    ).toEqual(['OK', 'INVALID_ARGS', 'OK']);
  });

  it.each(['\n', '\r\n'])('may have comment lines, and numbers as text, with %j between lines', (ending) => {
    const evict = { do: 'evict', pages: '2', level: 'include_newest' };
    const passes = (reclaimed) => {
      const steps = [FILE, { ...PREFETCH, size: '8192' }, { do: 'age', generations: 6 }];
      const text = `// Why\n${scriptOf(...steps, { ...evict, expect: { reclaimed } })}`;
      return runScript(text.replaceAll('\n', `${ending}  // "Next"${ending}`), 's.json').result.passed;
    };
    expect([passes('2'), passes('1')]).toEqual([true, false]);
  });

  it('puts marks under their pages when a name has wide characters', () => {
    const { account } = run({ ...FILE, as: '名前' }, { ...PREFETCH, vmo: '名前', op: 'ALWAYS_NEED' });
    expect(account).toContain('\n     名前  0.\n           ^\n');
  });

  it('keeps odd names as text', () => {
    const { result, account } = run(
      { ...FILE, as: '__proto__' },
      { ...FILE, as: 'a\n\u001b[2J' },
      { ...PREFETCH, vmo: '__proto__' },
    );
    expect(result.steps[2].pagerRequests[0].vmo).toBe('__proto__');
    expect(account).toContain('as="a\\n\\u001b[2J"');
  });

  it.each([
    ['steps: []', /^s.json:1:1: this is not JSON/],
    ['', /^s.json:1:1: this is not JSON: it ends too soon/],
    ['{"steps": [\n{"do": age}]}', /^s.json:2:8: this is not JSON/],
    ['// Note\r\n{"steps": [\r\n{"do": "age"},\r\n]}', /^s.json:4:1: this is not JSON/],
    ['{"name": "a\\u00e9 at position 1", "steps": [-1.5e3, true,\n  tru]}', /^s.json:2:6: this is not JSON/],
    ['{"steps": [\n{"do": "age"},\n\n', /^s.json:2:15: this is not JSON: it ends too soon/],
    ['{"steps": []}\n}', /^s.json:2:1: this is not JSON/],
    ['{"steps": [ // none\n]}', /^s.json:1:13: .*a line of its own/],
    ['{"steps": [\n{"do": "age",}]}', /^s.json:2:14: this is not JSON/],
    ['[]', /expected an object/],
    ['{}', /the key "steps" is missing/],
    ['{"steps": [], "bootOptions": {"kernel.compression.strategy": "zip"}}', /cannot be "zip"/],
    [
      scriptOf({ do: 'vmo_craete' }),
      /^s.json:2:7: steps\[0\].do: unknown value "vmo_craete". Did you mean "vmo_create"\?$/,
    ],
    [scriptOf({ ...FILE, sise: 1 }), /unknown key "sise". Did you mean "size"/],
    [scriptOf({ ...FILE, size: '4,096' }), /size: expected a whole number from 0, not the text "4,096"/],
    [scriptOf({ ...FILE, size: -1 }), /expected a whole number/],
    [scriptOf({ do: 'age' }), /the key "generations" is missing/],
    [scriptOf(FILE, { ...PREFETCH, op: 'MAP_RANGE' }), /unknown value "MAP_RANGE"/],
    [scriptOf(FILE, { ...PREFETCH, expect: { pages: 'R.' } }), /unknown key "pages"/],
    [scriptOf(FILE, { do: 'inspect' }), /either "vmo" or "vmar"/],
    [
      scriptOf(FILE, { ...PREFETCH, vmo: 'flie' }),
      /^s.json:3:1: steps\[1\].vmo: the handle "flie" is not bound. Did you mean "file"/,
    ],
    [scriptOf(FILE, { do: 'handle_close', handle: 'file' }, PREFETCH), /An earlier step closed it/],
    [
      scriptOf(
        FILE,
        { ...SNAPSHOT, expect: { status: 'ZX_ERR_NOT_SUPPORTED' } },
        { ...PREFETCH, vmo: 'copy' },
      ),
      /^s.json:4:1.*creating it failed/,
    ],
    [scriptOf({ do: 'age', generations: 1e9 }), /more pages than the limit/],
    [scriptOf({ ...FILE, size: 2 ** 40 }, { do: 'inspect', vmo: 'file' }), /more pages than the limit/],
    [
      scriptOf({ do: 'vmo_create', as: 'file', size: 2 ** 33 }, { ...PREFETCH, op: 'COMMIT', size: 2 ** 33 }),
      /more memory than the limit/,
    ],
  ])('is refused: %s', (text, message) => {
    expect(refusal(text)).toMatch(message);
  });

  it.each(['hints-through-clones', 'vmar-decommit'])(
    'gives a result or a clear error when %s is mutated',
    (prefix) => {
      const [file, text] = CASES.find(([name]) => name.startsWith(prefix))!;
      survivesMutation(text, (each) => runScript(each, file), 300);
    },
  );
});

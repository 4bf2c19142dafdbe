import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pack, packJson, unpack, unpackJson } from './packing';

const roundTrip = (data) => unpack(pack(data));

describe('packing', () => {
  it('gives back any lists of numbers exactly, under whatever names', () => {
    const list = (number) => fc.array(number, { maxLength: 40 });
    const lists = fc.oneof(
      list(fc.integer()),
      list(fc.maxSafeInteger()),
      list(fc.integer({ min: -(2 ** 50), max: 2 ** 50 })),
      list(fc.nat().map((microseconds) => microseconds / 1000)),
      list(fc.nat().map((pages) => pages * 4096)),
      list(fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)),
    );
    const data = fc.record({
      counters: fc.dictionary(fc.stringMatching(/^[a-z]+$/), lists),
      ages: fc.array(lists),
    });
    fc.assert(
      fc.property(data, (value) => void expect(roundTrip(value)).toEqual(value)),
      { seed: 1, numRuns: 300 },
    );
  });

  it('leaves text, nulls and mixed lists alone', () => {
    const data = {
      name: 'naïve "#"',
      oomTimeMs: null,
      mixed: [1, 2, 3, 4, 5, 6, 7, null],
      events: [{ kind: 'oom' }],
    };
    expect(roundTrip(data)).toEqual(data);
  });

  it('takes at most a byte for a small step, whatever the unit', () => {
    let bytes = 2 ** 40;
    const series = Array.from({ length: 2000 }, (_, index) => (bytes += ((index * index) % 61) * 4096));
    expect(pack(series).length).toBeLessThan(2000);
  });

  it('reports any flipped or missing byte as corruption', () => {
    const packed = pack({ series: Array.from({ length: 50 }, (_, index) => index * index) });
    for (let at = 0; at < packed.length; at++) {
      expect(() => unpack(packed.with(at, packed[at] ^ 0xff))).toThrow(/corrupt/);
      expect(() => unpack(packed.subarray(0, at))).toThrow(/corrupt/);
    }
  });

  it("keeps users' keys as they are", () => {
    const text = '{"#":[1,2,3],"__proto__":{"a":1}}';
    expect(JSON.stringify(unpackJson(packJson(JSON.parse(text))))).toBe(text);
  });
});

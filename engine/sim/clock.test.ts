import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Clock, Timer } from './clock';

it('fires timers by time, then in the order in which they were last set', () => {
  const action = fc.record({ id: fc.nat(15), atNs: fc.option(fc.nat(8)) });
  fc.assert(
    fc.property(fc.array(action, { maxLength: 80, size: 'max' }), (actions) => {
      const clock = new Clock();
      const fired = [];
      const timers = Array.from(
        { length: 16 },
        (_, id) => new Timer(() => fired.push({ id, atNs: clock.nowNs })),
      );
      let expected = [];
      for (const { id, atNs } of actions) {
        if (atNs === null) clock.cancel(timers[id]);
        else clock.set(timers[id], atNs);
        expected = [...expected.filter((entry) => entry.id !== id), ...(atNs === null ? [] : [{ id, atNs }])];
        expect(clock.nextNs).toBe(Math.min(...expected.map((entry) => entry.atNs)));
      }
      clock.run();
      expect(fired).toEqual(expected.sort((a, b) => a.atNs - b.atNs));
    }),
    { seed: 1 },
  );
});

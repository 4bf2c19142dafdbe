import { expect, it } from 'vitest';
import { Random } from '../../sim/random';
import { FrameLists } from './frame-lists';
import { NO_FRAME, Slots } from './slots';

it.each([1, 2, 3])(
  'keeps the order of plain arrays through removals, returns and moves (seed %i)',
  (seed) => {
    const random = new Random(seed);
    const slots = new Slots(0);
    const absent = [0, 1, 2]
      .map(() => slots.takeChunk(1, 0))
      .flatMap((first) => Array.from({ length: 128 }, (_, offset) => first + offset));
    const lists = new FrameLists(slots, 3, 0);
    const expected = [[], [], []];
    const takeAny = (frames) => frames.splice(random.below(frames.length), 1)[0];
    const leave = (frame) => {
      slots.words[frame] = 0;
      absent.push(frame);
    };
    for (let step = 0; step < 20_000; step++) {
      const list = random.below(3);
      const frames = expected[list];
      const action = frames.length === 0 ? 0 : step % 500 === 0 ? 6 : 1 + random.below(5);
      if (action < 2 && absent.length > 1) {
        frames.push(takeAny(absent));
        lists.append(frames.at(-1), list);
      } else if (action < 3) {
        expect(lists.first(list)).toBe(frames[0] ?? NO_FRAME);
        if (frames.length === 0) continue;
        const other = (list + 1) % 3;
        const drained = new Int32Array(1 + random.below(5));
        const moved = frames.splice(0, lists.drain(list, other, drained, 0));
        expect(moved.length).toBeGreaterThan(0);
        expect([...drained.subarray(0, moved.length)]).toEqual(moved);
        expected[other].push(...moved);
      } else if (action === 6) {
        const added = absent.splice(1, random.below(100));
        lists.appendAll(Int32Array.from(added), added.length, list);
        frames.push(...added);
      } else if (action === 3 && lists.first(list)) {
        const run = frames.splice(0, lists.alikeAtHead(list, 8));
        lists.remove(run[0], run.length);
        run.forEach(leave);
      } else if (action < 5) {
        const frame = takeAny(frames);
        lists.remove(frame);
        leave(frame);
      } else {
        const place = random.below(frames.length);
        const [frame, newFrame] = [frames[place], takeAny(absent)];
        lists.replace(frame, newFrame);
        slots.words[newFrame] = slots.words[frame];
        frames[place] = newFrame;
        leave(frame);
      }
      if (step % 50 === 0) expect([...lists.framesOn(list)]).toEqual(frames);
    }
  },
);

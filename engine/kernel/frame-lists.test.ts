import { expect, it } from 'vitest';
import { Random } from '../sim/random';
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
      const action = frames.length === 0 ? 0 : random.below(6);
      if (action < 3 && absent.length > 1) {
        frames.push(takeAny(absent));
        lists.append(list, frames.at(-1), list);
      } else if (action < 4) {
        expect(lists.takeFirst(list)).toBe(frames[0] ?? NO_FRAME);
        if (frames.length > 0) leave(frames.shift());
      } else if (action === 4) {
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

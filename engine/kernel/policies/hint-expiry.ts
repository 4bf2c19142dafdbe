import { Timer } from '../../sim/clock';
import type { Policy } from './policy';

export const hintExpiry: Policy<'time'> = {
  takes: 'time',
  examples: ['120s', '30s'],
  meaning: 'The always-need bit lapses this long after it was last set.',
  install({ clock, queues, vmoOps }, { ns }) {
    /** By frame. A hint that is given again, or to the frame's next page, moves its time. */
    const lapsesAtNs = new Map<number, number>();
    let batch = { atNs: -1, frames: [] as number[] };

    function lapse({ atNs, frames }: typeof batch): void {
      for (const frame of frames.splice(0)) {
        if (lapsesAtNs.get(frame) !== atNs) continue;
        lapsesAtNs.delete(frame);
        queues.clearAlwaysNeed(frame);
      }
    }

    const { setHint } = vmoOps;
    vmoOps.setHint = (frame) => {
      setHint(frame);
      const atNs = clock.nowNs + ns;
      if (batch.atNs !== atNs || batch.frames.length === 0) {
        const started = (batch = { atNs, frames: [] });
        clock.set(new Timer(() => lapse(started)), atNs);
      }
      batch.frames.push(frame);
      lapsesAtNs.set(frame, atNs);
    };
  },
};

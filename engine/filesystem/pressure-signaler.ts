import { Level } from '../kernel/reclaim/watchdog';

export type Pressure = 'normal' | 'warning' | 'critical';

/** A watcher is busy from when it is told of a level until it calls `done`. */
export type PressureHandler = (pressure: Pressure, done: () => void) => void;

interface Watcher {
  handle: PressureHandler;
  lastHeard: Pressure;
  isBusy: boolean;
}

/** Fuchsia's service that passes the kernel's levels on to the filesystem and to processes (WD-6). */
export class PressureSignaler {
  private level: number = Level.normal;
  private readonly watchers = new Set<Watcher>();

  /** Imminent counts as Critical for a watcher that asks. */
  private get pressure(): Pressure {
    return this.level === Level.normal ? 'normal' : this.level === Level.warning ? 'warning' : 'critical';
  }

  onKernelSignal(level: number): void {
    if (level === Level.outOfMemory || level === this.level) return;
    this.level = level;
    if (level === Level.imminent) return;
    for (const watcher of this.watchers) if (!watcher.isBusy) this.tell(watcher);
  }

  /** Tells the watcher of the current level at once. Returns a function that ends the watch. */
  watch(handle: PressureHandler): () => void {
    const watcher: Watcher = { handle, lastHeard: 'normal', isBusy: false };
    this.watchers.add(watcher);
    this.tell(watcher);
    return () => this.watchers.delete(watcher);
  }

  private tell(watcher: Watcher): void {
    watcher.lastHeard = this.pressure;
    watcher.isBusy = true;
    watcher.handle(watcher.lastHeard, () => {
      watcher.isBusy = false;
      if (this.pressure !== watcher.lastHeard) this.tell(watcher);
    });
  }
}

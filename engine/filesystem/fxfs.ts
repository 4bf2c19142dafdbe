import type { Kernel } from '../kernel/kernel';
import type { Vmo } from '../kernel/vm/vmo';
import { Timer } from '../sim/clock';
import { NS_PER_S } from '../sim/units';
import { EntryCache } from './entry-cache';
import { type File, Filesystem } from './filesystem';
import { FxfsWriteBack } from './fxfs-write-back';
import type { Pressure, PressureSignaler } from './pressure-signaler';

/** FS-1. */
const BY_PRESSURE: Record<Pressure, { cacheEntries: number; tickNs: number }> = {
  normal: { cacheEntries: 2000, tickNs: 20 * NS_PER_S },
  warning: { cacheEntries: 100, tickNs: 5 * NS_PER_S },
  critical: { cacheEntries: 20, tickNs: 1.5 * NS_PER_S },
};

/** Fxfs, with a volume for blobs and one for all other files (FS-1 to FS-4). It was mounted long ago. */
export class Fxfs extends Filesystem {
  private pressure: Pressure = 'normal';
  private readonly blobs = this.newCache();
  private readonly data = this.newCache();
  private readonly writeBack: FxfsWriteBack;
  private readonly tickTimer = new Timer(() => this.tick());

  constructor(kernel: Kernel, signaler: PressureSignaler) {
    super(kernel);
    kernel.dirtyPages.watcher = this.writeBack = new FxfsWriteBack(kernel, (cow) =>
      this.destroyIfUnused(this.files.get(cow)),
    );
    this.planTick();
    signaler.watch((pressure, done) => {
      this.hear(pressure);
      done();
    });
  }

  override add(vmo: Vmo, isBlob: boolean): void {
    super.add(vmo, isBlob);
    vmo.cow.trapsWrites = !isBlob; // FS-9
  }

  protected override onLookup(file: File): void {
    this.cacheOf(file).lookUp(file);
  }

  protected onLastClose(file: File): void {
    this.destroyIfUnused(file);
  }

  private newCache(): EntryCache<File> {
    return new EntryCache(BY_PRESSURE.normal.cacheEntries, (file) => this.destroyIfUnused(file));
  }

  private cacheOf({ isBlob }: File): EntryCache<File> {
    return isBlob ? this.blobs : this.data;
  }

  private hear(pressure: Pressure): void {
    if (pressure === this.pressure) return;
    this.pressure = pressure;
    this.writeBack.isCritical = pressure === 'critical';
    if (this.writeBack.isCritical) this.writeBack.writeBackAll(); // FS-8
    for (const cache of [this.blobs, this.data]) cache.setLimit(BY_PRESSURE[pressure].cacheEntries);
    this.planTick();
  }

  private planTick(): void {
    const { clock } = this.kernel;
    clock.set(this.tickTimer, clock.nowNs + BY_PRESSURE[this.pressure].tickNs);
  }

  private tick(): void {
    this.writeBack.writeBackAll();
    for (const cache of [this.blobs, this.data]) cache.tick();
    this.planTick();
  }

  /** FS-3. The lab empties the VMO and uses it again at the next open, where Fxfs makes another. */
  private destroyIfUnused(file: File | undefined): void {
    if (!file?.isLive || file.holders > 0 || this.cacheOf(file).has(file)) return;
    const { cow } = file.vmo;
    if (cow.dirtyPages > 0) return;
    this.kernel.pager.abandon(cow);
    this.droppedPages += this.kernel.store.clear(cow, 0, cow.sizePages);
    this.forget(file);
  }
}

/** The files of one Fxfs volume that were looked up by name, oldest lookup first (FS-2). */
export class EntryCache<Entry> {
  /** Whether each was looked up since the last tick. */
  private readonly entries = new Map<Entry, boolean>();

  constructor(
    private limit: number,
    private readonly onDropped: (entry: Entry) => void,
  ) {}

  has(entry: Entry): boolean {
    return this.entries.has(entry);
  }

  lookUp(entry: Entry): void {
    this.entries.delete(entry);
    this.entries.set(entry, true);
    this.setLimit(this.limit);
  }

  setLimit(limit: number): void {
    this.limit = limit;
    if (this.entries.size <= limit) return;
    for (const entry of this.entries.keys()) {
      this.drop(entry);
      if (this.entries.size <= limit) return;
    }
  }

  tick(): void {
    for (const [entry, isRecent] of this.entries) {
      if (isRecent) this.entries.set(entry, false);
      else this.drop(entry);
    }
  }

  private drop(entry: Entry): void {
    this.entries.delete(entry);
    this.onDropped(entry);
  }
}

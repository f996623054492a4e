import { grownTo } from "../../base/arrays.js";

export const EMPTY = -1;

/** A priority queue for keys that are small whole numbers. Among equal keys the latest comes first. */
export class BucketQueue {
  /** For each key, its latest entry; 0 for none. */
  private latest: Int32Array = new Int32Array(1024);
  /** Pairs of an item and the entry before it, from offset 2 on. */
  private entries: Int32Array = new Int32Array(1024);
  private end = 2;
  private least = 2 ** 29;
  private most = 0;

  clear(): void {
    this.latest.fill(0, this.least, this.most + 1);
    this.end = 2;
    this.least = 2 ** 29;
    this.most = 0;
  }

  put(key: number, item: number): void {
    if (key > this.most) {
      this.most = key;
      if (key >= this.latest.length) this.latest = grownTo(this.latest, key + 1);
    }
    if (key < this.least) this.least = key;
    const { end, latest } = this;
    if (end === this.entries.length) this.entries = grownTo(this.entries, end + 2);
    this.entries[end] = item;
    this.entries[end + 1] = latest[key];
    latest[key] = end;
    this.end = end + 2;
  }

  /** That of the item last taken, until the next `put`. */
  get lastKey(): number {
    return this.least;
  }

  take(): number {
    const { latest, most } = this;
    let key = this.least;
    while (key <= most && latest[key] === 0) key++;
    if (key > most) return EMPTY;
    this.least = key;
    const entry = latest[key];
    latest[key] = this.entries[entry + 1];
    return this.entries[entry];
  }
}

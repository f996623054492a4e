import { grownTo } from "./arrays.js";

/** Union-find over the numbers from 0. */
export class DisjointSets {
  private leader: Int32Array = new Int32Array(64);

  reset(count: number): void {
    this.leader = grownTo(this.leader, count);
    for (let member = 0; member < count; member++) this.leader[member] = member;
  }

  find(member: number): number {
    const { leader } = this;
    let at = member;
    while (leader[at] !== at) {
      leader[at] = leader[leader[at]];
      at = leader[at];
    }
    return at;
  }

  /** False if the two were in one set already. */
  join(one: number, other: number): boolean {
    const kept = this.find(one);
    const merged = this.find(other);
    this.leader[merged] = kept;
    return kept !== merged;
  }
}

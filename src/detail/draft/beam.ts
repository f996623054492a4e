import { scramble } from "../../base/random.js";
import { type Column, type Jog, withJog } from "./column.js";
import type { JogCandidates } from "./jog-finder.js";

/** Many candidates lead to the same column, so more are kept than are wanted. */
const SURPLUS = 2;

/** Collects candidate jogs, and makes columns of the best few. */
export class Beam implements JogCandidates {
  cutoff = Number.POSITIVE_INFINITY;
  private candidates: { parent: Column; jog: Jog; cost: number; score: number }[] = [];

  constructor(private readonly width: number) {}

  add(parent: Column, jog: Jog, cost: number, score: number): void {
    if (this.candidates.push({ parent, jog, cost, score }) < 2 * SURPLUS * this.width) return;
    this.trim();
    this.cutoff = this.candidates[this.candidates.length - 1].score;
  }

  columns(mayEnd: (net: number) => boolean): Column[] {
    this.trim();
    return this.candidates.map(({ parent, jog, cost, score }) => withJog(parent, jog, cost, score, mayEnd(jog.net)));
  }

  private trim(): void {
    this.candidates = this.candidates.sort((one, other) => one.score - other.score).slice(0, SURPLUS * this.width);
  }
}

/** Keeps only the least score. */
export class BestCandidate implements JogCandidates {
  cutoff = Number.POSITIVE_INFINITY;

  add(_parent: Column, _jog: Jog, _cost: number, score: number): void {
    this.cutoff = score;
  }
}

/** The best columns, of which no two have the same wires going on, nor, if `withinColumn`, the same slots taken. */
export function distinct(columns: readonly Column[], most: number, withinColumn: boolean): Column[] {
  const best = new Map<number, Column>();
  for (const column of columns.toSorted((one, other) => one.score - other.score)) {
    let hash = 0;
    for (let slot = 0; slot < column.net.length; slot++) {
      const taken = column.goesOn[slot] ? 2 + column.net[slot] : Number(withinColumn && column.net[slot] >= 0);
      hash = scramble(hash + taken + 0x9e3779b9);
    }
    if (!best.has(hash) && best.set(hash, column).size === most) break;
  }
  return [...best.values()];
}

// What may change on a graph between two rounds. Demand is not among it: only the committer changes that.
import type { GridGraphData } from "./grid-graph-data.js";

/** `changes` are pairs of an edge and the capacity that it gains or loses. Returns a function that undoes them. */
export function relaxCapacity({ capacity, slack, relaxation }: GridGraphData, changes: Int32Array): () => void {
  const apply = (sign: number): void => {
    for (let at = 0; at < changes.length; at += 2) {
      capacity[changes[at]] += sign * changes[at + 1];
      slack[changes[at]] += sign * changes[at + 1];
      relaxation[changes[at]] += sign * changes[at + 1];
    }
  };
  apply(1);
  return () => apply(-1);
}

/** The same for good. */
export function changeCapacity({ capacity, slack }: GridGraphData, changes: readonly number[]): void {
  for (let at = 0; at < changes.length; at += 2) {
    capacity[changes[at]] += changes[at + 1];
    slack[changes[at]] += changes[at + 1];
  }
}

/** Each layer of a boundary gets the history cost that the boundary had in the plane. */
export function addPlanarHistory({ history, slots }: GridGraphData, planarHistory: Int32Array): void {
  for (let planar = 0; planar < planarHistory.length; planar++) {
    for (let edge = planar * slots; edge < (planar + 1) * slots; edge++) history[edge] += planarHistory[planar];
  }
}

/** On every layer of these boundaries. */
export function guardBoundaries({ isGuarded, slots }: GridGraphData, boundaries: Int32Array): void {
  for (const planar of boundaries) isGuarded.fill(1, planar * slots, (planar + 1) * slots);
}

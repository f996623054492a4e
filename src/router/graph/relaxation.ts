import type { GridGraphData } from "./grid-graph-data.js";

/** `changes` are pairs of an edge and the capacity that it gains or loses. Returns a function that undoes them. */
export function relaxCapacity({ capacity, slack }: GridGraphData, changes: Int32Array): () => void {
  const change = (sign: number): void => {
    for (let at = 0; at < changes.length; at += 2) {
      capacity[changes[at]] += sign * changes[at + 1];
      slack[changes[at]] += sign * changes[at + 1];
    }
  };
  change(1);
  return () => change(-1);
}

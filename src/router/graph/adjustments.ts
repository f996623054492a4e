// What may change on a graph between two rounds. Demand is not among it: only the committer changes that.
import { HORIZONTAL, VERTICAL } from "../../design/grid.js";
import { MAX_CONGESTION_COST } from "../cost/cost-model.js";
import { inUnits } from "../cost/cost-rule.js";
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

/** The share of an edge's rise that each next full edge beside it gets, and how many do. */
const SPREAD = 0.6;
const SPREAD_REACH = 3;
/** An edge rises by a half more for each further track that it is over, up to this many. */
const MOST_FURTHER_TRACKS = 3;

/**
 * Raises the history cost of the edges that overflow on these boundaries. A wire that left for a full edge right beside
 * would only move the overflow there, so those rise too. `onRaised` hears of each.
 */
export function raiseHistory(
  { width, height, slots, slotLayers, slack, pitch, history }: GridGraphData,
  boundaries: Iterable<number>,
  bump: number,
  onRaised: (edge: number, layer: number) => void,
): void {
  const tiles = width * height;
  const raise = (edge: number, layer: number, amount: number): void => {
    history[edge] = Math.min(MAX_CONGESTION_COST, history[edge] + inUnits(amount));
    onRaised(edge, layer);
  };
  const raiseIfFull = (edge: number, layer: number, amount: number): boolean => {
    const isFull = slack[edge] >= 0 && slack[edge] < pitch[layer];
    if (isFull) raise(edge, layer, amount);
    return isFull;
  };
  for (const planar of boundaries) {
    const direction = planar < tiles ? HORIZONTAL : VERTICAL;
    const layers = slotLayers[direction];
    const sideways = direction === HORIZONTAL ? width : height;
    for (let slot = 0; slot < layers.length; slot++) {
      if (slack[planar * slots + slot] >= 0) continue;
      const further = Math.ceil(-slack[planar * slots + slot] / pitch[layers[slot]]) - 1;
      raise(planar * slots + slot, layers[slot], bump * (1 + Math.min(MOST_FURTHER_TRACKS, further) / 2));
      for (let other = 0; other < layers.length; other++)
        raiseIfFull(planar * slots + other, layers[other], SPREAD * bump);
      for (let step = -sideways; step <= sideways; step += 2 * sideways) {
        for (let away = 1, amount = SPREAD * bump; away <= SPREAD_REACH; away++, amount *= SPREAD) {
          const beside = planar + away * step;
          if (Math.floor(beside / tiles) !== direction || !raiseIfFull(beside * slots + slot, layers[slot], amount))
            break;
        }
      }
    }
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

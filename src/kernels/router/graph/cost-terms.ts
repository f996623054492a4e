// Costs on top of the negotiated ones, which a wire may pay even where it fits. A new term is a field and a line here.

import { absent } from "../../common/memory";
import { directionOf, HORIZONTAL, height, width } from "../../common/tiles";
import { sealedLayersAt } from "../die";
import { slots } from "./graph";

/** The weight of each term, in wire lengths. Every field is an `f64`, and a rule that does not name it has 0. */
@unmanaged
@final
export class CostTerms {
  /** Times the square of the edge's fullness: it spreads wires before they must. */
  crowding: f64;
  /** For a wire between two blocked layers, from where no detailed router could move it. */
  sealed: f64;
}

let weights = absent<CostTerms>();
export let hasTerms = false;

/** In wire lengths, for a wire that leaves `left` of an edge's capacity. */
export function costOfTerms(edge: i32, layer: i32, capacity: f64, left: f64): f64 {
  const fullness = left <= 0 ? 1 : max<f64>(0, 1 - left / capacity);
  let cost: f64 = 0;
  cost += weights.crowding * fullness * fullness;
  if (weights.sealed > 0 && isSealed(edge, layer)) cost += weights.sealed;
  return cost;
}

/** By the tile that the edge leaves. */
function isSealed(edge: i32, layer: i32): boolean {
  const planar = edge / slots;
  const isAcross = directionOf(planar) === HORIZONTAL;
  const x = isAcross ? planar % width : planar / height - width;
  return ((sealedLayersAt(x, isAcross ? planar / width : planar % height) >> layer) & 1) !== 0;
}

/** It looks at all fields, whatever they are, so that no new one is passed over. */
export function showTerms(described: CostTerms): void {
  weights = described;
  hasTerms = false;
  for (let offset: usize = 0; offset < offsetof<CostTerms>(); offset += sizeof<f64>())
    if (load<f64>(changetype<usize>(weights) + offset) !== 0) hasTerms = true;
}

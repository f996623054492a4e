// Lu's annealing: from a greedy colouring, one segment at a time takes another of the layers that are open to it.
import { Random } from "../../base/random.js";
import type { CrossingGraph } from "../layering/crossing-graph.js";
import { viaCount } from "../layering/spans.js";
import type { Search } from "../run/settings.js";
import { shouldStop } from "../run/stop.js";
import { colourGlobally } from "../vias/global-colouring.js";

const FIRST_TEMPERATURE = 20;
const COOLING = 0.99;
/** The paper gives none. Here one move in 20,000 that adds a via is still taken. */
const LAST_TEMPERATURE = 0.1;

export function annealSegments(graph: CrossingGraph, movesPerTemperature: number, { seed, stop }: Search): Int32Array {
  const state = colourGlobally(graph);
  const { spans } = state;
  const random = new Random(seed);
  let vias = viaCount(graph, spans);
  let best = { vias, spans: spans.slice() };
  for (let heat = FIRST_TEMPERATURE; heat > LAST_TEMPERATURE && best.vias > 0 && !shouldStop(stop); heat *= COOLING) {
    for (let move = 0; move < movesPerTemperature; move++) {
      const segment = random.below(graph.segmentCount);
      const present = spans[segment];
      if ((graph.allowed[segment] & ~state.takenAt(segment)) === present) continue;
      state.set(segment, 0);
      const others = state.coloursIn(state.openTo(segment) & ~present);
      const colour = others[random.below(others.length)] ?? present;
      const rise = state.viasAdded(segment, colour) - state.viasAdded(segment, present);
      const isTaken = rise <= -heat * Math.log(1 - random.fraction());
      state.set(segment, isTaken ? colour : present);
      if (isTaken) vias += rise;
    }
    if (vias < best.vias) best = { vias, spans: spans.slice() };
  }
  return best.spans;
}

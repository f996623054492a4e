// DRAFT: ideal tracks from the vertical constraints, a column sweep that follows them, and then fewer vias.
import { reservedLayers } from "../channel/plan.js";
import { buildGraph } from "../graph/builder.js";
import { STEP } from "../graph/graph.js";
import { edgesOf, routingOf } from "../graph/tree.js";
import { anneal } from "../layering/annealing.js";
import { crossingGraphOf } from "../layering/crossing-graph.js";
import { spansOf, wiresOf } from "../layering/spans.js";
import { densityOf } from "../model/channel-measures.js";
import { ANY_LAYER, allows, type Region, withHeight } from "../model/region.js";
import type { Routing, Wire } from "../model/routing.js";
import { Unsolvable } from "../model/unsolvable.js";
import { prunedState } from "../negotiated/prune.js";
import type { Effort, Settings, Solution } from "../run/settings.js";
import { shouldStop } from "../run/stop.js";
import { Sweep } from "./sweep.js";
import { viewsOf } from "./views.js";

/** A channel can take another track instead of a wider beam. */
const BEAM_WIDTHS: Record<Effort, { channel: number[]; fixed: number[] }> = {
  fast: { channel: [8], fixed: [8, 60] },
  default: { channel: [8, 60], fixed: [8, 60, 400, 2000] },
  high: { channel: [8, 60, 400], fixed: [60, 400, 2000, 8000] },
};
/** A wire on the wrong layer soon blocks a channel, but some switchboxes cannot be completed without one. */
const WRONG_WAY_COSTS = { channel: [150], switchbox: [150, 25] };
const MOST_EXTRA_TRACKS = 12;
const COOLING = { moves: 200, work: 1e7 };

export function routeDraft(region: Region, settings: Settings): Solution {
  const { tracks, effort } = settings;
  const pinLayer = region.nets[0]?.pins[0].layer ?? ANY_LAYER;
  if (region.kind === "switchbox" && pinLayer !== ANY_LAYER && !allows(region, pinLayer, "H"))
    throw new Unsolvable("the pin layer takes no horizontal wires, which the pins on the sides need");
  const fixed = region.kind === "channel" ? tracks : region.height;
  const least = fixed ?? Math.max(1, densityOf(region));
  const most = fixed ?? 2 * least + MOST_EXTRA_TRACKS;
  for (
    let height = least;
    height <= most && !shouldStop(settings.stop);
    height += Math.ceil((height - least + 1) / 4)
  ) {
    // Columns beyond the ends are a last resort.
    const overhang =
      region.kind === "channel" ? (settings.overhang ?? (fixed ? height : Math.max(0, height - least - 1))) : 0;
    const sized = withHeight(region, height);
    const wires = sweep(sized, BEAM_WIDTHS[effort][fixed ? "fixed" : "channel"], overhang, settings);
    if (wires) return { routing: finished(sized, wires, overhang, settings) };
  }
  throw new Unsolvable(
    shouldStop(settings.stop)
      ? "it was stopped before it had found a routing"
      : `no sweep got through in ${most} tracks, from any side`,
  );
}

function sweep(
  region: Region,
  beamWidths: readonly number[],
  overhang: number,
  { stop }: Settings,
): Wire[] | undefined {
  const tries = WRONG_WAY_COSTS[region.kind === "channel" ? "channel" : "switchbox"].flatMap((cost) =>
    viewsOf(region).map((view) => [view, cost] as const),
  );
  for (const beamWidth of beamWidths) {
    for (const [view, wrongWay] of tries) {
      const { branches, trunks } = reservedLayers(view.region);
      const wires = new Sweep(view.region, { layers: [trunks[0], branches], beamWidth, wrongWay, overhang }).run(() =>
        shouldStop(stop),
      );
      if (wires) return wires.map(view.restore);
    }
  }
  return undefined;
}

function finished(region: Region, wires: readonly Wire[], overhang: number, { seed, stop }: Settings): Routing {
  const grid = buildGraph(region, { overhang, viaCost: STEP });
  const graph = crossingGraphOf(region, routingOf(grid, prunedState(grid, edgesOf(grid, wires)).trees).wires);
  const spans = anneal(graph, spansOf(graph, graph.given), { ...COOLING, seed, isStopped: () => shouldStop(stop) });
  return { height: region.height, wires: wiresOf(graph, spans) };
}

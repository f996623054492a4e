// DRAFT: ideal tracks from the vertical constraints, and a greedy sweep that follows them. As polish, a beam search
// sweeps the region too, and the layers of both results are annealed for fewer vias.
import { Random } from "../../base/random.js";
import { reservedLayers } from "../channel/plan.js";
import { buildGraph } from "../graph/builder.js";
import { STEP } from "../graph/graph.js";
import { edgesOf, routingOf } from "../graph/tree.js";
import { anneal } from "../layering/annealing.js";
import { crossingGraphOf } from "../layering/crossing-graph.js";
import { givenSpans, wiresOf } from "../layering/spans.js";
import { densityOf } from "../model/channel-measures.js";
import { ANY_LAYER, allows, type Region, withHeight } from "../model/region.js";
import { type Routing, totalsOf, type Wire } from "../model/routing.js";
import { Unsolvable } from "../model/unsolvable.js";
import { prunedState } from "../negotiated/prune.js";
import type { Effort, Settings, Solution } from "../run/settings.js";
import { shouldStop } from "../run/stop.js";
import { adjustedGuidesOf } from "./adjustments.js";
import { Aims } from "./aims.js";
import { BeamSweep } from "./beam-sweep.js";
import { Frame } from "./frame.js";
import { GreedySweep } from "./greedy-sweep.js";
import { type View, viewsOf } from "./views.js";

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

/** The greedy sweeps in each height. There are more where the region cannot grow and no beam search follows. */
const GREEDY_TRIES: Record<Effort, { channel: number; fixed: number }> = {
  fast: { channel: 4, fixed: 64 },
  default: { channel: 8, fixed: 1024 },
  high: { channel: 64, fixed: 8192 },
};

/** The wires of one way to route the region in its height, if it finds one. */
type Sweeper = (region: Region, overhang: number, size: "channel" | "fixed", settings: Settings) => Wire[] | undefined;

export function routeDraft(region: Region, settings: Settings): Solution {
  const pinLayer = region.nets[0]?.pins[0].layer ?? ANY_LAYER;
  if (region.kind === "switchbox" && pinLayer !== ANY_LAYER && !allows(region, pinLayer, "H"))
    throw new Unsolvable("the pin layer takes no horizontal wires, which the pins on the sides need");
  const published = inFewestTracks(region, settings, sweepGreedily);
  if (!settings.polish) {
    if (!published) throw failure(region, settings);
    return { routing: published };
  }
  const [own, searched] = [published, inFewestTracks(region, settings, searchByBeam)].map(
    (routing) => routing && withFewerVias(region, routing, settings),
  );
  const routing = own && (!searched || isNoWorse(own, searched)) ? own : searched;
  if (!routing) throw failure(region, settings);
  const unpolished = published && { tracks: published.height, ...totalsOf(published.wires) };
  return { routing, figures: { unpolished, start: routing === own ? "construction" : "beam search" } };
}

function heightsOf(region: Region, { tracks }: Settings): { least: number; most: number } {
  const fixed = region.kind === "channel" ? tracks : region.height;
  const least = fixed ?? Math.max(1, densityOf(region));
  return { least, most: fixed ?? 2 * least + MOST_EXTRA_TRACKS };
}

function inFewestTracks(region: Region, settings: Settings, sweep: Sweeper): Routing | undefined {
  const { least, most } = heightsOf(region, settings);
  const size = least === most ? "fixed" : "channel";
  for (
    let height = least;
    height <= most && !shouldStop(settings.stop);
    height += Math.ceil((height - least + 1) / 4)
  ) {
    // Columns beyond the ends are a last resort.
    const spare = size === "fixed" ? height : Math.max(0, height - least - 1);
    const overhang = region.kind === "channel" ? (settings.overhang ?? spare) : 0;
    const sized = withHeight(region, height);
    const wires = sweep(sized, overhang, size, settings);
    if (!wires) continue;
    const grid = buildGraph(sized, { overhang, viaCost: STEP });
    return routingOf(grid, prunedState(grid, edgesOf(grid, wires)).trees);
  }
  return undefined;
}

function frameOf({ region }: View): Frame {
  const { branches, trunks } = reservedLayers(region);
  return new Frame(region, [trunks[0], branches]);
}

/** The paper sweeps once, from the left. After a failure the other sides follow here, and then other parameters. */
const sweepGreedily: Sweeper = (region, overhang, size, { effort, seed, stop, polish }) => {
  const sides = viewsOf(region).map((view) => ({ view, frame: frameOf(view), guides: adjustedGuidesOf(view.region) }));
  const random = new Random(seed);
  for (let tries = 0; tries < GREEDY_TRIES[effort][polish ? "channel" : size] && !shouldStop(stop); tries++) {
    const { view, frame, guides } = sides[tries % sides.length];
    const { width, height } = view.region;
    const sweep =
      tries < sides.length
        ? new GreedySweep(new Aims(frame, guides, Math.ceil(width / 2)), Math.ceil(height / 4))
        : new GreedySweep(new Aims(frame, guides, 1 + random.below(width), random), 1 + random.below(height / 2));
    const wires = sweep.run(overhang);
    if (wires) return wires.map(view.restore);
  }
  return undefined;
};

const searchByBeam: Sweeper = (region, overhang, size, { effort, stop }) => {
  const tries = WRONG_WAY_COSTS[region.kind === "channel" ? "channel" : "switchbox"].flatMap((cost) =>
    viewsOf(region).map((view) => [view, cost] as const),
  );
  for (const beamWidth of BEAM_WIDTHS[effort][size]) {
    for (const [view, wrongWay] of tries) {
      const wires = new BeamSweep(frameOf(view), { beamWidth, wrongWay, overhang }).run(() => shouldStop(stop));
      if (wires) return wires.map(view.restore);
    }
  }
  return undefined;
};

function withFewerVias(region: Region, { height, wires }: Routing, { seed, stop }: Settings): Routing {
  const graph = crossingGraphOf(withHeight(region, height), wires);
  const spans = anneal(graph, givenSpans(graph), { ...COOLING, seed, isStopped: () => shouldStop(stop) });
  return { height, wires: wiresOf(graph, spans) };
}

function isNoWorse(one: Routing, other: Routing): boolean {
  const [own, others] = [totalsOf(one.wires), totalsOf(other.wires)];
  return one.height === other.height ? own.wire <= others.wire && own.vias <= others.vias : one.height < other.height;
}

function failure(region: Region, settings: Settings): Unsolvable {
  if (shouldStop(settings.stop)) return new Unsolvable("it was stopped before it had found a routing");
  const hint = settings.polish ? "" : "; without --no-polish a beam search follows";
  return new Unsolvable(`no sweep got through in ${heightsOf(region, settings).most} tracks, from any side${hint}`);
}

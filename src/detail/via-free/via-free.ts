// Each net on one layer. Nested nets take the two layers in turn; where that leaves a conflict, as in a corner, the
// layers of the nets involved are exchanged.
import { Random } from "../../base/random.js";
import { buildGraph } from "../graph/builder.js";
import { edgesOf, routingOf } from "../graph/tree.js";
import { leastTracks } from "../model/channel-measures.js";
import { ANY_LAYER, layerCount, netsToRoute, type Region, withHeight } from "../model/region.js";
import type { Routing } from "../model/routing.js";
import { Unsolvable } from "../model/unsolvable.js";
import { prunedState } from "../negotiated/prune.js";
import type { RoutingState } from "../negotiated/routing-state.js";
import type { Settings, Solution } from "../run/settings.js";
import { shouldStop } from "../run/stop.js";
import { type DenseRouting, routeDensely } from "./boundary-dense.js";
import { type Nesting, nestingOf } from "./nesting.js";

/** For one height: the tries at other layers, and the grid points that they may visit in all. */
const MOST_TRIES = 2048;
const MOST_POINTS = 1e7;
const STRAIGHTENING_PASSES = 4;

export function routeViaFree(region: Region, settings: Settings): Solution {
  const pinLayer = region.nets[0]?.pins[0].layer ?? ANY_LAYER;
  const layers = pinLayer === ANY_LAYER ? [1, Math.min(2, layerCount(region))] : [pinLayer, pinLayer];
  const search = new LayerSearch(region, layers, pinLayer === ANY_LAYER ? layerCount(region) : 1, settings);
  const height = region.kind === "channel" ? settings.tracks : region.height;
  const routing = height === undefined ? search.inFewestTracks() : search.inHeight(height);
  if (!routing) throw search.failure();
  const graph = buildGraph(withHeight(region, routing.height), { overhang: 0, viaCost: Number.POSITIVE_INFINITY });
  const state = prunedState(graph, edgesOf(graph, routing.wires));
  if (settings.polish) straighten(state);
  return { routing: routingOf(graph, state.trees) };
}

class LayerSearch {
  /** The paper assigns a channel's layers once, and tries no others. */
  private readonly isByPeaks: boolean;
  private readonly nesting: Nesting;
  private readonly random: Random;
  private sides: number[];
  private last: DenseRouting = { wires: [], failures: [] };
  private hasTriedAll = false;

  constructor(
    private readonly region: Region,
    private readonly layers: readonly number[],
    private readonly availableLayers: number,
    private readonly settings: Settings,
  ) {
    this.isByPeaks = region.kind === "channel" && !settings.polish;
    this.nesting = nestingOf(region, availableLayers, this.isByPeaks);
    this.sides = this.nesting.sides;
    this.random = new Random(settings.seed);
  }

  /**
   * Binary search: with fixed layers an extra track never hurts, and nets that need not cross always fit in the end.
   */
  inFewestTracks(): Routing | undefined {
    const fits = (height: number): boolean => this.failuresWith(this.sides, height) === 0;
    const least = leastTracks(this.region);
    let [low, high] = [least, least];
    while (!fits(high)) [low, high] = [high + 1, 2 * high];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (fits(middle)) high = middle;
      else low = middle + 1;
    }
    let best = this.inHeight(high);
    for (let lower = best; lower; lower = lower.height > least ? this.inHeight(lower.height - 1) : undefined)
      best = lower;
    return best;
  }

  inHeight(height: number): Routing | undefined {
    const { groups } = this.nesting;
    const tries =
      this.availableLayers === 1 || this.isByPeaks
        ? 0
        : Math.min(MOST_TRIES, MOST_POINTS / (this.region.width * height));
    // One group may stay as it is, since the two layers are alike.
    const choices = this.availableLayers === 1 ? 1 : 2 ** Math.max(0, groups.length - 1);
    const isExhaustive = choices - 1 <= tries;
    let fewest = this.failuresWith(this.sides, height);
    let { failures } = this.last;
    for (let attempt = 1; fewest > 0; attempt++) {
      this.hasTriedAll = isExhaustive && attempt === choices;
      if (this.hasTriedAll || attempt > tries || shouldStop(this.settings.stop)) return undefined;
      const flipped = new Set(
        isExhaustive ? groups.filter((_, group) => attempt & (1 << group)).flat() : this.netsToFlip(failures),
      );
      const sides = this.sides.map((side, net) => (flipped.has(net) ? 1 - side : side));
      const count = this.failuresWith(sides, height);
      if (count === 0 || (!isExhaustive && count <= fewest))
        [this.sides, fewest, failures] = [sides, count, this.last.failures];
    }
    return { height, wires: this.last.wires };
  }

  failure(): Unsolvable {
    const [id, ...others] = this.last.failures[0].map((net) => netsToRoute(this.region)[net].id);
    const choice = this.hasTriedAll ? "any choice of layers" : "the layers that it tried";
    return new Unsolvable(
      `the nets do not fit with ${choice}; in the last, net ${id} had no way past ${others.slice(0, 6).join(", ")}`,
      this.hasTriedAll && this.availableLayers <= 2 && this.region.kind !== "channel",
    );
  }

  /** A net of some failed connection, perhaps with all that it encloses, and the nets that are tied to those. */
  private netsToFlip(failures: readonly number[][]): number[] {
    const { random, nesting } = this;
    const involved = failures[random.below(failures.length)];
    const net = involved[random.below(involved.length)];
    const chosen = new Set(random.fraction() < 0.5 ? nesting.enclosed(net) : [net]);
    return nesting.groups.filter((group) => group.some((member) => chosen.has(member))).flat();
  }

  private failuresWith(sides: readonly number[], height: number): number {
    this.last = routeDensely(
      withHeight(this.region, height),
      sides.map((side) => this.layers[side]),
    );
    return this.last.failures.length;
  }
}

/** Once all fit, the nets need not hug the boundary any more. */
function straighten(state: RoutingState): void {
  for (let pass = 0, before = Number.POSITIVE_INFINITY; pass < STRAIGHTENING_PASSES || state.cost < before; pass++) {
    before = state.cost;
    for (const [net, tree] of state.trees.entries()) {
      state.reroute(net, () => true);
      if (state.trees[net].cost > tree.cost) state.put(net, tree);
    }
  }
}

import type { Design } from "../../design/design.js";
import { type Grid, gridEdge, HORIZONTAL, VERTICAL } from "../../design/grid.js";
import { costModelOf } from "../cost/cost-models.js";
import type { GridGraphData } from "./grid-graph-data.js";
import { markEdge, markOverflow } from "./overflow-map.js";

export interface OverflowSums {
  /** Over the graph's capacity, relaxed or not, and in its unit. This is what the stages work on. */
  readonly overflow: number;
  /** Over the design's capacity, in the summary's unit. In the plane, it is what the layers will have. */
  readonly realOverflow: number;
  /** The part of that which no other layers for the same wires can remove, if all nets are alike. */
  readonly planarOverflow: number;
  /** In the graph's unit, the real overflow beyond one track on each layer of a boundary. It sets the maximum. */
  readonly stackedOverflow: number;
}

/** Sums up the overflow of the tile boundaries that it is shown. */
export class OverflowMeter {
  private readonly grid: Grid;
  private readonly resolution: number;
  private overflow = 0;
  private realOverflow = 0;
  private planarOverflow = 0;
  private stackedOverflow = 0;

  constructor(
    private readonly graph: GridGraphData,
    design: Design,
  ) {
    this.grid = design.grid;
    this.resolution = graph.isPlanar ? 1 : costModelOf(design).resolution;
  }

  reset(): void {
    this.overflow = 0;
    this.realOverflow = 0;
    this.planarOverflow = 0;
    this.stackedOverflow = 0;
  }

  /** Adds a range of boundaries, and marks on the graph's map where they overflow. */
  addRange(from: number, to: number): void {
    const { graph } = this;
    forEachOverflowing(graph, from, to, (planar) => {
      const before = this.overflow;
      this.add(planar);
      if (this.overflow === before) return;
      markOverflow(graph.overflowMap, graph, planar);
      for (let slot = 0; slot < graph.slots; slot++)
        if (graph.slack[planar * graph.slots + slot] < 0) markEdge(graph.overflowMap, planar, slot);
    });
  }

  /** False if the boundary has no overflow of any kind. */
  add(planar: number): boolean {
    const { slack, relaxation, slots, slotLayers, routable, pitch, isPlanar } = this.graph;
    const direction = this.directionOf(planar);
    const layers = slotLayers[direction];
    let [overflow, realOverflow, freeTracks] = [0, 0, 0];
    for (let slot = 0, edge = planar * slots; slot < layers.length; slot++, edge++) {
      const realSlack = slack[edge] - relaxation[edge];
      overflow += Math.max(0, -slack[edge]);
      realOverflow += Math.max(0, -realSlack);
      this.stackedOverflow += Math.max(0, -realSlack - (isPlanar ? routable[direction].length : pitch[layers[slot]]));
      freeTracks += Math.floor(realSlack / pitch[layers[slot]]);
    }
    const planarOverflow = freeTracks < 0 ? this.overflowOfTracks(planar, -freeTracks) : 0;
    this.overflow += overflow;
    this.realOverflow += isPlanar ? planarOverflow : realOverflow;
    this.planarOverflow += planarOverflow;
    return overflow + realOverflow > 0;
  }

  /** Whole numbers, so that the parts of any number of threads add up alike. See `inDesignUnits`. */
  sums(): OverflowSums {
    const { overflow, realOverflow, planarOverflow, stackedOverflow } = this;
    return { overflow, realOverflow, planarOverflow, stackedOverflow };
  }

  inDesignUnits({ overflow, realOverflow, planarOverflow, stackedOverflow }: OverflowSums): OverflowSums {
    const { resolution } = this;
    return {
      overflow: overflow / resolution,
      realOverflow: realOverflow / resolution,
      planarOverflow,
      stackedOverflow: stackedOverflow / resolution,
    };
  }

  /** Missing tracks go on the finest layers, where the first on each uses what is left beside the whole ones. */
  private overflowOfTracks(planar: number, tracks: number): number {
    const { routable, gridPitch } = this.graph;
    const layers = routable[this.directionOf(planar)];
    let finest = gridPitch[layers[0]];
    for (const layer of layers) finest = Math.min(finest, gridPitch[layer]);
    let overflow = tracks * finest;
    for (let slot = 0, left = tracks; slot < layers.length && left > 0; slot++) {
      const capacity = Math.floor(this.grid.capacity[gridEdge(this.grid, layers[slot], planar)]);
      if (gridPitch[layers[slot]] > finest || capacity === 0) continue;
      overflow -= capacity % finest;
      left--;
    }
    return overflow;
  }

  private directionOf(planar: number): number {
    return planar < this.graph.width * this.graph.height ? HORIZONTAL : VERTICAL;
  }
}

/** Visits the boundaries in a range that are over their capacity on any layer, be it relaxed or real. */
export function forEachOverflowing(
  { slack, relaxation, slots }: GridGraphData,
  from: number,
  to: number,
  visit: (planar: number) => void,
): void {
  for (let edge = from * slots; edge < to * slots; edge++) {
    if ((slack[edge] | (slack[edge] - relaxation[edge])) >= 0) continue;
    const planar = (edge / slots) | 0;
    visit(planar);
    edge = (planar + 1) * slots - 1;
  }
}

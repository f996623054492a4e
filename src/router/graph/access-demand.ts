import { typicalSide } from "../../design/borders.js";
import type { Design } from "../../design/design.js";
import { edgeAlong, HORIZONTAL, tilesAlong, tileX, tileY } from "../../design/grid.js";
import { hasTrait, SKIPPED } from "../../design/netlist.js";
import type { Tree } from "../tree/tree.js";
import type { GridGraphData } from "./grid-graph-data.js";

const PARTS_PER_TRACK = 256;

/** The length of track, in pitches, that a via takes on each of its two layers: its enclosure, and the spacing at both ends. */
const VIA_PITCHES = 3;
/** The same for a pin, on each of the layers over it in which a detailed router makes its way there. */
const PIN_PITCHES = 3;
const LAYERS_OVER_PIN = 2;

/**
 * The track that pins and vias take inside the GCells, where no wire's demand shows it. It is charged to the edges on either side,
 * and counts toward their headroom alone. Threads may add to it at once.
 */
export class AccessDemand {
  /** Per layer, its direction and its slot in that; -1 for a layer without edges. */
  private readonly directionOf: Int32Array;
  private readonly slotOf: Int32Array;
  /** Per layer, the parts of a track that one pitch of its length is. */
  private readonly partsPerPitch: Float64Array;

  constructor(
    private readonly graph: GridGraphData,
    private readonly design: Design,
    private readonly demand: Int32Array,
  ) {
    this.directionOf = new Int32Array(graph.layers).fill(-1);
    this.slotOf = new Int32Array(graph.layers);
    this.partsPerPitch = new Float64Array(graph.layers);
    for (const [direction, layers] of graph.slotLayers.entries()) {
      const side = typicalSide(design.grid.borders[direction]);
      for (const [slot, layer] of layers.entries()) {
        [this.directionOf[layer], this.slotOf[layer]] = [direction, slot];
        this.partsPerPitch[layer] = PARTS_PER_TRACK * Math.min(1, (design.scale?.trackPitch[layer] ?? 0) / side);
      }
    }
  }

  addPins(net: number): void {
    const { nets } = this.design;
    if (hasTrait(nets, net, SKIPPED)) return;
    for (let pin = nets.pinStart[net]; pin < nets.pinStart[net + 1]; pin++) {
      const tile = nets.accessTile[nets.accessStart[pin]];
      const own = nets.accessLayer[nets.accessStart[pin]];
      for (let layer = own + 1; layer <= own + LAYERS_OVER_PIN && layer < this.graph.layers; layer++)
        this.add(tileX(tile), tileY(tile), layer, PIN_PITCHES);
    }
  }

  addVias(tree: Tree): void {
    tree.measureStacks(false);
    for (let node = 0; node < tree.size; node++) {
      const [low, high] = [tree.low[node], tree.high[node]];
      for (let layer = low; layer <= high && low < high; layer++)
        this.add(tree.x[node], tree.y[node], layer, layer > low && layer < high ? 2 * VIA_PITCHES : VIA_PITCHES);
    }
  }

  private add(x: number, y: number, layer: number, pitches: number): void {
    const { graph } = this;
    const direction = this.directionOf[layer];
    if (direction < 0) return;
    const step = direction === HORIZONTAL ? x : y;
    const leaving =
      edgeAlong(graph, direction, direction === HORIZONTAL ? y : x, step) * graph.slots + this.slotOf[layer];
    const half = Math.round((pitches * this.partsPerPitch[layer]) / 2);
    if (step > 0) Atomics.add(this.demand, leaving - graph.slots, half);
    if (step + 1 < tilesAlong(graph, direction)) Atomics.add(this.demand, leaving, half);
  }
}

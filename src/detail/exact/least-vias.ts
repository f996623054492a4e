// The vias that the order of the pins around a region forces. A net's vias cut it into pieces that lie on one layer
// each, and two pieces on one layer cannot cross. So its vias are at least one fewer than the pieces that hold its
// pins. The relaxation misses that: it lets a net be half on each layer.
import { crossedBy, pinsAround, placesOf } from "../model/boundary.js";
import { layerCount, type Region } from "../model/region.js";

const MOST_STEPS = 2e7;
const MOST_NETS = 500;
const NO_LAYER = -1;

/** The last of its pins so far, and its layer once it has two. */
interface Piece {
  last: number;
  layer: number;
}

/** It solves for one net more at a time, pruning by the earlier answers. Any of those is a bound for the whole. */
export function leastVias(region: Region): number {
  if (region.kind === "area" || region.model !== "layered") return 0;
  const around = pinsAround(region);
  const [crossed, places] = [crossedBy(around), placesOf(around)];
  const order = [...crossed.keys()].sort((one, other) => crossed[other].length - crossed[one].length);
  const search = new PieceSearch(
    order.slice(0, MOST_NETS).map((net) => places[net]),
    around.length,
    layerCount(region),
  );
  return search.run();
}

class PieceSearch {
  /** For each count of nets from the front. */
  private readonly least = [0];
  /** By layer and pin: the face that it lies in. Each link between two pins makes a new one of those between them. */
  private readonly faces: Int32Array[];
  private steps = 0;

  constructor(
    private readonly nets: readonly number[][],
    pinCount: number,
    layers: number,
  ) {
    this.faces = Array.from({ length: layers }, () => new Int32Array(pinCount).fill(-1));
  }

  run(): number {
    const { least, nets } = this;
    for (let count = 1; count <= nets.length; count++) {
      let vias = least[count - 1];
      while (!this.fits(count, vias, 0)) vias++;
      least.push(vias);
    }
    return least[nets.length];
  }

  /** True too once the steps have run out, which keeps the bound a bound. */
  private fits(count: number, vias: number, layersInUse: number): boolean {
    if (count === 0 || this.steps > MOST_STEPS) return true;
    if (vias < (this.least[count] ?? 0)) return false;
    return this.extend(count, 1, [{ last: this.nets[count - 1][0], layer: NO_LAYER }], vias, layersInUse);
  }

  /** The net's next pin joins one of its pieces, or begins another for a via. */
  private extend(count: number, next: number, pieces: Piece[], vias: number, layersInUse: number): boolean {
    this.steps++;
    const pin = this.nets[count - 1][next];
    if (pin === undefined) {
      // Pieces that all lie on one layer are joined by one more on another.
      const isOneLayer =
        pieces.length > 1 && pieces.every(({ layer }) => layer !== NO_LAYER && layer === pieces[0].layer);
      return vias >= Number(isOneLayer) && this.fits(count - 1, vias - Number(isOneLayer), layersInUse);
    }
    for (const piece of pieces) {
      const { last, layer: own } = piece;
      const layers = own === NO_LAYER ? Math.min(this.faces.length, layersInUse + 1) : own + 1;
      for (let layer = Math.max(0, own); layer < layers; layer++) {
        const face = this.faces[layer][pin];
        if (this.faces[layer][last] !== face) continue;
        this.relabel(layer, last, pin, face, last);
        [piece.last, piece.layer] = [pin, layer];
        const isFound = this.extend(count, next + 1, pieces, vias, Math.max(layersInUse, layer + 1));
        [piece.last, piece.layer] = [last, own];
        this.relabel(layer, last, pin, last, face);
        if (isFound) return true;
      }
    }
    if (vias <= this.least[count - 1]) return false;
    return this.extend(count, next + 1, [...pieces, { last: pin, layer: NO_LAYER }], vias - 1, layersInUse);
  }

  private relabel(layer: number, first: number, last: number, from: number, to: number): void {
    const faces = this.faces[layer];
    for (let pin = first + 1; pin < last; pin++) if (faces[pin] === from) faces[pin] = to;
    this.steps += (last - first) >> 5;
  }
}

// What both sweeps know of a region: its pins by place, its first column, when a column completes it, and its wires.
import { ANY_LAYER, allows, netsToRoute, type Region } from "../model/region.js";
import { horizontal, vertical, via, type Wire } from "../model/routing.js";
import { type Column, NO_NET, NO_SLOT } from "./column.js";

/** A net is its place among the nets to route, and a layer 0 or 1. */
export class Frame {
  /** For each net, the column of its last pin, and the tracks from 0 of its pins on the right side. */
  readonly lastColumn: number[];
  readonly exits: number[][];
  /** The nets that have no other pins. */
  readonly rightSideOnly: number[];
  /** The layers that reach the pins, and those of them that reach the pins on the sides. */
  readonly pinLayers: number[];
  readonly sideLayers: number[];
  /** For each layer. */
  readonly takesRows: boolean[];
  readonly takesColumns: boolean[];
  private readonly ids: number[];
  private readonly pinAt = new Map<string, number>();

  /** `layers` are the region's horizontal layer, and its vertical one. */
  constructor(
    readonly region: Region,
    private readonly layers: readonly [number, number],
  ) {
    const nets = netsToRoute(region);
    this.ids = nets.map(({ id }) => id);
    for (const [net, { pins }] of nets.entries()) for (const { x, y } of pins) this.pinAt.set(`${x},${y}`, net);
    this.lastColumn = nets.map(({ pins }) => pins.reduce((last, { x }) => Math.max(last, x), 0));
    this.exits = nets.map(({ pins }) => pins.filter(({ x }) => x > region.width).map(({ y }) => y - 1));
    this.rightSideOnly = [...nets.keys()].filter((net) => this.exits[net].length === nets[net].pins.length);
    this.takesRows = layers.map((layer) => allows(region, layer, "H"));
    this.takesColumns = layers.map((layer) => allows(region, layer, "V"));
    const pinLayer = nets[0]?.pins[0].layer ?? ANY_LAYER;
    this.pinLayers = [0, 1].filter((layer) => pinLayer === ANY_LAYER || layers[layer] === pinLayer);
    this.sideLayers = this.pinLayers.filter((layer) => this.takesRows[layer]);
  }

  /** The nets of the column's top and bottom pins. */
  pinsIn(x: number): (number | undefined)[] {
    const { width, height } = this.region;
    return [height + 1, 0].map((y) => (x <= width ? this.pinAt.get(`${x},${y}`) : undefined));
  }

  leftSide(): Column {
    const slots = 2 * this.region.height;
    const [entry] = this.sideLayers;
    const net = Int32Array.from({ length: slots }, (_, slot) =>
      (slot & 1) === entry ? (this.pinAt.get(`0,${(slot >> 1) + 1}`) ?? NO_NET) : NO_NET,
    );
    const goesOn = Uint8Array.from(net, (each) => Number(each !== NO_NET));
    return {
      net,
      piece: net.map((_, slot) => slot),
      goesOn,
      cost: 0,
      score: 0,
      x: 0,
      parent: undefined,
      jog: undefined,
    };
  }

  private exitSlot({ net, goesOn }: Column, owner: number, track: number): number | undefined {
    return this.sideLayers.map((layer) => 2 * track + layer).find((slot) => goesOn[slot] && net[slot] === owner);
  }

  isComplete(column: Column): boolean {
    const { net, piece, goesOn } = column;
    const { exits } = this;
    const pieceOf = new Map<number, number>();
    for (let slot = 0; slot < net.length; slot++) {
      if (!goesOn[slot]) continue;
      if ((pieceOf.get(net[slot]) ?? piece[slot]) !== piece[slot]) return false;
      pieceOf.set(net[slot], piece[slot]);
    }
    return exits.every((tracks, owner) => tracks.every((track) => this.exitSlot(column, owner, track) !== undefined));
  }

  /** They may have loops and dead ends. */
  wiresOf(last: Column): Wire[] {
    const { ids, layers } = this;
    const along = (column: Column, slot: number): Wire =>
      horizontal(ids[column.net[slot]], column.x, column.x + 1, (slot >> 1) + 1, layers[slot & 1]);
    const wires = this.exits.flatMap((tracks, net) =>
      tracks.map((track) => along(last, this.exitSlot(last, net, track) ?? 0)),
    );
    for (let column = last; column.parent; column = column.parent) {
      const { parent, jog, x } = column;
      if (jog) {
        const { net, source, from, layer, target } = jog;
        const to = (target >> 1) + 1;
        wires.push(
          vertical(ids[net], x, from + 1, to, layers[layer]),
          via(ids[net], x, to, layers[layer], layers[target & 1]),
        );
        if (source !== NO_SLOT) wires.push(via(ids[net], x, from + 1, layers[layer], layers[source & 1]));
      } else for (const [slot, goesOn] of parent.goesOn.entries()) if (goesOn) wires.push(along(parent, slot));
    }
    return wires;
  }
}

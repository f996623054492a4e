// A greedy channel router on three one-way layers (HVH), after Rivest and Fiduccia and its three-layer form by Bruell
// and Sun. Takahashi and Watanabe took their inputs from the latter. It jogs freely, so its routings have many vias.
import { densityOf } from "../dist/detail/model/channel-measures.js";
import { netsToRoute } from "../dist/detail/model/region.js";
import { horizontal, merged, vertical, via } from "../dist/detail/model/routing.js";
import { range } from "./random-regions.mjs";

const BRANCH_LAYER = 2;
/** A slot is a track from 0, twice, plus 1 on layer 3. */
const trackOf = (slot) => 1 + (slot >> 1);
const layerOf = (slot) => 1 + 2 * (slot & 1);

/** In the fewest tracks that it manages. A net moves toward its next pin only by a quarter of the height or more. */
export function routeGreedily(channel) {
  for (let height = Math.ceil(densityOf(channel) / 2); ; height++) {
    const wires = new Sweep(channel, height).run();
    if (wires) return { height, wires: merged(wires) };
  }
}

class Sweep {
  wires = [];

  constructor(channel, height) {
    this.width = channel.width;
    this.height = height;
    this.pins = netsToRoute(channel)
      .flatMap(({ id, pins }) => pins.map(({ x, y }) => ({ id, x, y: y > 0 ? height + 1 : 0 })))
      .sort((one, other) => one.x - other.x);
    this.netIn = new Array(2 * height).fill(0);
  }

  run() {
    for (this.x = 1; this.x <= this.width || this.netIn.some(Boolean); this.x++) {
      // The net of each track's point on the branch layer, and of each slot's point in this column.
      this.branchAt = new Array(this.height + 2).fill(0);
      this.heldBy = [...this.netIn];
      if (this.x > 2 * this.width + this.height || !this.bringInPins()) return undefined;
      this.collapseSplitNets();
      this.narrowSplitNets();
      this.moveTowardNextPins();
      for (const [slot, id] of this.netIn.entries()) {
        if (id !== 0 && !this.nextPin(id) && this.slotsOf(id).length === 1) this.netIn[slot] = 0;
        else if (id !== 0) this.wires.push(horizontal(id, this.x, this.x + 1, trackOf(slot), layerOf(slot)));
      }
    }
    return this.wires;
  }

  bringInPins() {
    const pins = this.pins.filter(({ x }) => x === this.x);
    const ways = pins.map(({ id, y }) => {
      const inward = y > 0 ? range(2 * this.height).reverse() : range(2 * this.height);
      const nearest = inward.find((slot) => [0, id].includes(this.heldBy[slot]));
      return { id, y, slot: this.heldBy[nearest ^ 1] === id ? nearest ^ 1 : nearest };
    });
    for (const { id, y, slot } of ways) {
      if (slot === undefined || !this.isFree(id, y, trackOf(slot))) return false;
      this.addBranch(id, y, trackOf(slot), [slot]);
      this.netIn[slot] = id;
    }
    return true;
  }

  /** The shortest joins first. Of two joined slots, the one nearer the next pin goes on. */
  collapseSplitNets() {
    const joins = this.nets().flatMap((id) =>
      this.slotsOf(id).flatMap((slot, at, own) => (at > 0 ? { id, low: own[at - 1], high: slot } : [])),
    );
    for (const { id, low, high } of joins.sort((one, other) => one.high - one.low - (other.high - other.low))) {
      if (this.netIn[low] !== id || this.netIn[high] !== id || !this.isFree(id, trackOf(low), trackOf(high))) continue;
      this.addBranch(id, trackOf(low), trackOf(high), [low, high]);
      this.netIn[this.nextPin(id)?.y > 0 ? low : high] = 0;
    }
  }

  narrowSplitNets() {
    for (const id of this.nets()) {
      if (this.slotsOf(id).length < 2) continue;
      this.jog(id, this.slotsOf(id)[0], trackOf(this.slotsOf(id)[1]));
      this.jog(id, this.slotsOf(id).at(-1), trackOf(this.slotsOf(id).at(-2)));
    }
  }

  moveTowardNextPins() {
    const whole = this.nets().filter((id) => this.slotsOf(id).length === 1 && this.nextPin(id));
    for (const id of whole.sort((one, other) => this.nextPin(one).x - this.nextPin(other).x))
      this.jog(id, this.slotsOf(id)[0], this.nextPin(id).y);
  }

  /** To the free slot that is nearest the goal, short of it. */
  jog(id, from, goal) {
    const distance = (slot) => Math.abs(trackOf(slot) - goal);
    const isOnTheWay = (slot) => (trackOf(slot) - goal) * (trackOf(from) - goal) > 0;
    const [to] = range(2 * this.height)
      .filter((slot) => this.heldBy[slot] === 0 && isOnTheWay(slot))
      .filter((slot) => distance(from) - distance(slot) >= this.height / 4)
      .filter((slot) => this.isFree(id, trackOf(from), trackOf(slot)))
      .sort((one, other) => distance(one) - distance(other));
    if (to === undefined) return;
    this.addBranch(id, trackOf(from), trackOf(to), [from, to]);
    [this.netIn[from], this.netIn[to]] = [0, id];
  }

  addBranch(id, from, to, slots) {
    this.branchAt.fill(id, Math.min(from, to), Math.max(from, to) + 1);
    this.wires.push(vertical(id, this.x, from, to, BRANCH_LAYER));
    for (const slot of slots) {
      this.heldBy[slot] = id;
      this.wires.push(via(id, this.x, trackOf(slot), layerOf(slot), BRANCH_LAYER));
    }
  }

  isFree(id, from, to) {
    return this.branchAt.slice(Math.min(from, to), Math.max(from, to) + 1).every((each) => each === 0 || each === id);
  }

  nets() {
    return [...new Set(this.netIn)].filter(Boolean);
  }

  slotsOf(id) {
    return this.netIn.flatMap((each, slot) => (each === id ? slot : []));
  }

  nextPin(id) {
    return this.pins.find((pin) => pin.id === id && pin.x > this.x);
  }
}

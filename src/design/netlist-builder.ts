import { appendStarts, type Room, widened } from "../base/columns.js";
import { NameList } from "../base/names.js";
import type { Netlist } from "./netlist.js";

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

/** More than most designs have, so that their arrays need not move. */
const PINS_PER_NET = 4;
const NET_COLUMNS = ["id", "rule", "traits"] as const;

/** Fills a netlist in order: a net, then each of its pins, each followed by its access points. */
export class NetlistBuilder {
  /** Valid for the nets added so far. */
  readonly nets: Mutable<Netlist>;
  pins = 0;
  points = 0;

  /** The room is counted in nets. */
  constructor(
    room: Room,
    readonly names = new NameList(room),
  ) {
    this.nets = {
      count: 0,
      names: this.names,
      id: room.ints(),
      rule: room.ints(),
      traits: room.ints(),
      pinStart: room.ints(),
      accessStart: room.ints(PINS_PER_NET),
      accessTile: room.ints(PINS_PER_NET),
      accessLayer: room.bytes(PINS_PER_NET),
      accessFlags: room.bytes(PINS_PER_NET),
    };
  }

  /** Starts a net whose name is the given range of bytes, and returns its index. That is its id, too, until set. */
  addNet(text: Uint8Array, from: number, to: number): number {
    const { nets } = this;
    const net = this.names.add(text, from, to);
    if (++nets.count === nets.pinStart.length) this.reserveNets(nets.count);
    nets.id[net] = net;
    nets.pinStart[net + 1] = this.pins;
    return net;
  }

  addPin(): void {
    const { nets } = this;
    nets.pinStart[nets.count] = ++this.pins;
    if (this.pins === nets.accessStart.length) nets.accessStart = widened(nets.accessStart, this.pins + 1);
    nets.accessStart[this.pins] = this.points;
  }

  addAccessPoint(tile: number, layer: number): void {
    const { nets } = this;
    const point = this.points++;
    if (point === nets.accessTile.length) this.reservePoints(this.points);
    nets.accessTile[point] = tile;
    nets.accessLayer[point] = layer;
    nets.accessStart[this.pins] = this.points;
  }

  /** Adds all nets of another list. Unless they have ids of their own, they are numbered on. */
  append(more: Netlist, { hasIds = false } = {}): void {
    const { nets } = this;
    const pins = more.pinStart[more.count];
    const points = more.accessStart[pins];
    this.names.append(more.names);
    this.reserveNets(nets.count + more.count);
    for (const column of NET_COLUMNS) nets[column].set(more[column].subarray(0, more.count), nets.count);
    if (!hasIds) for (let net = nets.count; net < nets.count + more.count; net++) nets.id[net] = net;
    appendStarts(nets.pinStart, nets.count, more.pinStart, more.count);
    nets.accessStart = widened(nets.accessStart, this.pins + pins + 1);
    appendStarts(nets.accessStart, this.pins, more.accessStart, pins);
    this.reservePoints(this.points + points);
    for (const column of ["accessTile", "accessLayer", "accessFlags"] as const)
      nets[column].set(more[column].subarray(0, points), this.points);
    nets.count += more.count;
    this.pins += pins;
    this.points += points;
  }

  /** Adds so many nets, pins and access points, to be filled in later. It leaves the names to the caller. */
  extend(netCount: number, pins: number, points: number): void {
    const { nets } = this;
    nets.count += netCount;
    this.pins += pins;
    this.points += points;
    this.reserve(nets.count, this.pins, this.points);
    nets.pinStart[nets.count] = this.pins;
    nets.accessStart[this.pins] = this.points;
  }

  /** Makes room for so many in all. */
  reserve(netCount: number, pins: number, points: number): void {
    this.reserveNets(netCount);
    this.nets.accessStart = widened(this.nets.accessStart, pins + 1);
    this.reservePoints(points);
  }

  private reserveNets(count: number): void {
    for (const column of [...NET_COLUMNS, "pinStart"] as const)
      this.nets[column] = widened(this.nets[column], count + 1);
  }

  private reservePoints(count: number): void {
    const { nets } = this;
    nets.accessTile = widened(nets.accessTile, count);
    nets.accessLayer = widened(nets.accessLayer, count);
    nets.accessFlags = widened(nets.accessFlags, count);
  }
}

// Pins that touch are one piece of metal. The router meets it at an exit that they all share, and stubs lead on to each.

import { sharedBytes, sharedInts } from "../../../base/arrays.js";
import { leastBy } from "../../../base/least-by.js";
import type { OwnTrack } from "../../../design/design.js";
import { type Grid, gridEdge, HORIZONTAL, planarEdge, tileX, tileY } from "../../../design/grid.js";
import { ABUTTED, HAS_STUBS, type Netlist, PIN_EXIT, POOR_ACCESS } from "../../../design/netlist.js";
import type { Piece } from "../def/def-wiring.js";
import { groupsOf } from "./touching.js";

interface GridPoint {
  readonly tile: number;
  readonly layer: number;
}

/** Of the net's other pins, so many have a say in where a piece's exits are. */
const MOST_PINS_HEEDED = 64;

export class TouchingPins {
  /** Where a route has to lead through a piece, from one exit to another. */
  readonly ownTracks: OwnTrack[] = [];
  /** By pin. */
  private readonly exits = new Map<number, GridPoint>();

  constructor(
    private readonly nets: Netlist,
    private readonly grid: Grid,
  ) {}

  /** `shapes` are those of each of the net's pins. */
  findIn(net: number, shapes: readonly Piece[]): void {
    const { nets } = this;
    const groups = groupsOf(shapes);
    const pins = shapes.map((_, at) => nets.pinStart[net] + at);
    const pieces = new Map<number, number[]>();
    for (const [at, group] of groups.entries())
      if (pieces.get(group)?.push(pins[at]) === undefined) pieces.set(group, [pins[at]]);
    if (pieces.size === 1) nets.traits[net] |= ABUTTED;
    const leaders = [...pieces.values()].slice(0, MOST_PINS_HEEDED).map(([pin]) => pin);
    for (const piece of pieces.values()) {
      if (piece.length === 1) continue;
      nets.traits[net] |= HAS_STUBS;
      const others = leaders.filter((pin) => pin !== piece[0]).map((pin) => this.goodPointsOf(pin)[0]);
      if (others.length > 0) this.leadOut(net, piece, others);
      else this.meetWithin(piece);
    }
  }

  /** The netlist in which those pins have their exits as their last and only good points. */
  withExits(): Netlist {
    const { nets, exits } = this;
    if (exits.size === 0) return nets;
    const pins = nets.pinStart[nets.count];
    const room = nets.accessStart[pins] + exits.size;
    const columns = { accessTile: sharedInts(room), accessLayer: sharedBytes(room), accessFlags: sharedBytes(room) };
    const accessStart = sharedInts(pins + 1);
    let [next, shift] = [0, 0];
    const copyUpTo = (pinEnd: number, pointEnd: number): void => {
      const first = nets.accessStart[next];
      for (const name of ["accessTile", "accessLayer", "accessFlags"] as const)
        columns[name].set(nets[name].subarray(first, pointEnd), first + shift);
      for (; next < pinEnd; next++) accessStart[next] = nets.accessStart[next] + shift;
    };
    for (const [pin, { tile, layer }] of [...exits].sort(([one], [other]) => one - other)) {
      const end = this.endOfOwnPoints(pin);
      copyUpTo(pin + 1, end);
      for (let point = accessStart[pin]; point < end + shift; point++) columns.accessFlags[point] |= POOR_ACCESS;
      columns.accessTile[end + shift] = tile;
      columns.accessLayer[end + shift] = layer;
      columns.accessFlags[end + shift] = PIN_EXIT;
      shift += end + 1 - nets.accessStart[pin + 1];
    }
    copyUpTo(pins + 1, nets.accessStart[pins]);
    return { ...nets, ...columns, accessStart };
  }

  /** At the point that is on most of the pins. */
  private meetWithin(piece: readonly number[]): void {
    const counts = new Map<string, { point: GridPoint; pins: number }>();
    for (const point of piece.flatMap((pin) => this.pointsOf(pin, this.endOfOwnPoints(pin)))) {
      const key = `${point.tile} ${point.layer}`;
      counts.set(key, { point, pins: 1 + (counts.get(key)?.pins ?? 0) });
    }
    const { point } = leastBy([...counts.values()], [({ pins }) => -pins]);
    for (const pin of piece) this.exits.set(pin, point);
  }

  /** Toward the nearest of the other pins. A piece that runs straight on to others, as through a row of blocks, gets a second exit there. */
  private leadOut(net: number, piece: readonly number[], others: readonly GridPoint[]): void {
    const good = piece.flatMap((pin) => this.goodPointsOf(pin).filter((point) => this.leadsOn(point)));
    const candidates = good.length > 0 ? good : piece.flatMap((pin) => this.goodPointsOf(pin));
    const choices = others.map((other) => ({ other, exit: leastBy(candidates, [(point) => distance(point, other)]) }));
    const first = leastBy(choices, [({ other, exit }) => distance(exit, other)]).exit;
    const inLine = choices.map(({ exit }) => exit).filter((exit) => this.areInLine(first, exit));
    const second = leastBy(inLine, [(exit) => -distance(first, exit)]);
    for (const pin of piece) this.exits.set(pin, first);
    if (distance(first, second) === 0) return;
    const toSecond = (pin: number): number => Math.min(...this.pointsOf(pin).map((point) => distance(point, second)));
    this.exits.set(leastBy(piece, [toSecond]), second);
    const from = Math.min(first.tile, second.tile);
    this.ownTracks.push({ net, x: tileX(from), y: tileY(from), layer: first.layer, edges: distance(first, second) });
  }

  private areInLine(one: GridPoint, other: GridPoint): boolean {
    const laneOf = this.grid.directions?.[one.layer] === HORIZONTAL ? tileY : tileX;
    return one.layer === other.layer && laneOf(one.tile) === laneOf(other.tile);
  }

  /** A pin that is walled in all round has only good points, for lack of better ones. */
  private leadsOn({ tile, layer }: GridPoint): boolean {
    const { grid } = this;
    const direction = grid.directions?.[layer] ?? HORIZONTAL;
    const edge = gridEdge(grid, layer, planarEdge(grid, direction, tileX(tile), tileY(tile)));
    return grid.capacity[edge] > 0 || grid.capacity[edge - 1] > 0;
  }

  private goodPointsOf(pin: number): GridPoint[] {
    const { accessFlags, accessStart } = this.nets;
    const good = this.pointsOf(pin).filter((_, at) => !(accessFlags[accessStart[pin] + at] & POOR_ACCESS));
    return good.length > 0 ? good : this.pointsOf(pin);
  }

  private pointsOf(pin: number, end: number = this.nets.accessStart[pin + 1]): GridPoint[] {
    const { accessStart, accessTile, accessLayer } = this.nets;
    const first = accessStart[pin];
    return Array.from({ length: end - first }, (_, at) => ({
      tile: accessTile[first + at],
      layer: accessLayer[first + at],
    }));
  }

  private endOfOwnPoints(pin: number): number {
    const end = this.nets.accessStart[pin + 1];
    return this.nets.accessFlags[end - 1] & PIN_EXIT ? end - 1 : end;
  }
}

function distance(one: GridPoint, other: GridPoint): number {
  return Math.abs(tileX(one.tile) - tileX(other.tile)) + Math.abs(tileY(one.tile) - tileY(other.tile));
}

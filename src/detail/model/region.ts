// A region is a grid of columns x = 1..width and tracks y = 1..height, on layers 1..layers.
import { stableOrder } from "./stable-order.js";

export const ANY_LAYER = 0;
/** For coordinates of any sign. */
export const MAX_REGION_SIDE = 2 ** 21;
export const MAX_REGION_LAYERS = 16;

/** Inside the grid on its layer, or one step outside it, where a stub reaches it. */
export interface Pin {
  readonly x: number;
  readonly y: number;
  readonly layer: number;
}

export interface Net {
  readonly id: number;
  readonly pins: readonly Pin[];
}

/** Grid points that no wire may use, borders included. */
export interface Obstacle {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
  /** All layers if absent. */
  readonly layer?: number;
}

/** What a problem file holds. A channel's height is for the router to choose, and its ends are open. */
export interface Problem {
  readonly kind: "channel" | "switchbox" | "area";
  readonly width: number;
  readonly height: number;
  /** By rising id. */
  readonly nets: readonly Net[];
}

/**
 * In `layered`, no two nets share a point of a layer. `manhattan` is that on two one-way layers, with free vias.
 * In `knock-knee` there is one layer, where nets may share points but no edge.
 */
export const MODELS = ["layered", "manhattan", "knock-knee"] as const;
export type Model = (typeof MODELS)[number];

/** On a layer with more than one mask, two nets must keep these distances, in tracks and by Euclidean distance. */
export interface Patterning {
  /** This and `sameMaskSpacing` have an entry for each layer. */
  readonly masks: readonly number[];
  readonly sameMaskSpacing: readonly number[];
  readonly otherMaskSpacing: number;
}

/** How much each two nets disturb each other. Slot 0 stands for all nets that have no waveform. */
export interface PairWeights {
  readonly slotOf: ReadonlyMap<number, number>;
  readonly size: number;
  readonly weights: Float64Array;
}

export interface Rules {
  readonly model: Model;
  /** A letter for each layer: H for horizontal wires only, V for vertical ones, B for both. */
  readonly directions: string;
  readonly obstacles: readonly Obstacle[];
  /** By net id, the tracks that a horizontal wire covers from its own upwards. One if absent. */
  readonly widths: ReadonlyMap<number, number>;
  /** Forbids a via to pass through a layer. */
  readonly adjacentVias: boolean;
  readonly patterning?: Patterning;
  readonly pairs?: PairWeights;
}

export interface Region extends Problem, Rules {}

export function layerCount({ directions }: Rules): number {
  return directions.length;
}

export function allows({ directions }: Rules, layer: number, way: "H" | "V"): boolean {
  return directions[layer - 1] === "B" || directions[layer - 1] === way;
}

export function layersFor(rules: Rules, way: "H" | "V"): number[] {
  return Array.from(rules.directions, (_, index) => index + 1).filter((layer) => allows(rules, layer, way));
}

export function isInside({ kind, width, height }: Problem, x: number, y: number): boolean {
  return y >= 1 && y <= height && (kind === "channel" || (x >= 1 && x <= width));
}

export function covers({ left, bottom, right, top, layer }: Obstacle, x: number, y: number, z: number): boolean {
  return x >= left && x <= right && y >= bottom && y <= top && (layer ?? z) === z;
}

/** The steps to all points that are closer than the spacing, the point itself included. */
export function offsetsWithin(spacing: number): [number, number][] {
  const steps = Array.from({ length: 2 * Math.ceil(spacing) + 1 }, (_, at) => at - Math.ceil(spacing));
  return steps.flatMap((across) =>
    steps.filter((up) => across * across + up * up < spacing * spacing).map((up): [number, number] => [across, up]),
  );
}

export function netsToRoute({ nets }: Problem): Net[] {
  return nets.filter(({ pins }) => pins.length > 1);
}

/** The same channel with its top row moved. */
export function withHeight<Kind extends Problem>(channel: Kind, height: number): Kind {
  if (height === channel.height) return channel;
  const moved = (pin: Pin): Pin => (pin.y === 0 ? pin : { x: pin.x, y: height + 1, layer: pin.layer });
  return { ...channel, height, nets: channel.nets.map(({ id, pins }) => ({ id, pins: pins.map(moved) })) };
}

/** Gathers pins into nets. Each net's objects are made together, which keeps later passes over them in the cache. */
export class NetMaker {
  private readonly ids: number[] = [];
  private readonly places: number[] = [];

  add(id: number, x: number, y: number, layer: number = ANY_LAYER): void {
    this.ids.push(id);
    this.places.push(x, y, layer);
  }

  nets(): Net[] {
    const { ids, places } = this;
    const order = stableOrder(
      ids.length,
      ids.map((id) => id >>> 16),
      ids.map((id) => id & 0xffff),
    );
    const pins: Pin[] = [];
    for (const pin of order) pins.push({ x: places[3 * pin], y: places[3 * pin + 1], layer: places[3 * pin + 2] });
    const nets: Net[] = [];
    for (let first = 0, end = 1; end <= order.length; end++) {
      if (end < order.length && ids[order[end]] === ids[order[first]]) continue;
      nets.push({ id: ids[order[first]], pins: pins.slice(first, end) });
      first = end;
    }
    return nets;
  }
}

/** Rows hold a net's id for each column, or 0. */
export function channelOf(top: readonly number[], bottom: readonly number[]): Problem {
  const maker = new NetMaker();
  for (let column = 0; column < top.length; column++) {
    if (top[column] !== 0) maker.add(top[column], column + 1, 2);
    if (bottom[column] !== 0) maker.add(bottom[column], column + 1, 0);
  }
  return { kind: "channel", width: top.length, height: 1, nets: maker.nets() };
}

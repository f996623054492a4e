// What the LEF files say, in microns.
import type { NamedShape } from "./geometry.js";

export interface RoutingLayer {
  readonly name: string;
  readonly direction: number;
  /** Between the tracks that run in its direction. */
  readonly pitch: number;
  /** Of the first track from the origin. */
  readonly offset: number;
  readonly width: number;
  readonly spacing: number;
}

/** A routing layer with its tracks on the die, in ascending order. */
export interface TrackLayer extends RoutingLayer {
  readonly tracks: Float64Array;
}

export interface CellPin {
  readonly isSupply: boolean;
  readonly shapes: NamedShape[];
}

/** Its shapes are from its lower left corner. */
export interface Cell {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly isMacro: boolean;
  /** By `pinKey`. */
  readonly pins: Map<string, CellPin>;
  readonly obstructions: NamedShape[];
}

/** By layer name. A spacing of 0 stands for the layer's own. */
export type NonDefaultRule = Map<string, { readonly width: number; readonly spacing: number }>;

export class Library {
  /** From the bottom up. */
  readonly routingLayers: RoutingLayer[] = [];
  /** Of every type. */
  readonly layerNames = new Set<string>();
  readonly vias = new Map<string, NamedShape[]>();
  readonly rules = new Map<string, NonDefaultRule>();
  readonly cells = new Map<string, Cell>();
}

export const USUAL_BUS_BITS = "[]";

/** A pin's name without the escapes and the bus brackets, in which LEF and DEF may differ. */
export function pinKey(name: string, busBits: string): string {
  const plain = name.includes("\\") ? name.replaceAll("\\", "") : name;
  return busBits === USUAL_BUS_BITS ? plain : plain.replaceAll(busBits[0], "[").replaceAll(busBits[1], "]");
}

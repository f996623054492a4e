// What the LEF files say, in microns.
import { CLOCK_PIN, type MetalLayer, type PinDirection } from "../../../design/circuit.js";
import type { NamedShape } from "../geometry.js";
import type { SpacingRule } from "../grid/spacing.js";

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
  readonly isClock: boolean;
  readonly direction: PinDirection | undefined;
  /** They are joined within the cell, unless all must be reached. */
  readonly ports: NamedShape[][];
  readonly needsAllPorts: boolean;
  /** The `pinKey` of a pin that the router must join it to. */
  readonly mustJoin: string | undefined;
}

/** Its shapes are from its lower left corner. */
export interface Cell {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly isMacro: boolean;
  readonly isBlock: boolean;
  readonly isPad: boolean;
  /** By `pinKey`. */
  readonly pins: Map<string, CellPin>;
  readonly obstructions: NamedShape[];
}

/** By layer name. A spacing of 0 stands for the layer's own. */
export type NonDefaultRule = Map<string, { readonly width: number; readonly spacing: number }>;

export class Library {
  /** Per micron, by the first `UNITS`. */
  databaseUnits: number | undefined;
  /** Those for signals, from the bottom up. */
  readonly routingLayers: RoutingLayer[] = [];
  /** For each of those. */
  readonly spacingRules: (readonly SpacingRule[])[] = [];
  readonly metals: MetalLayer[] = [];
  /** All other layers, each with the layer for signals below it; -1 if there is none. */
  readonly otherLayers = new Map<string, number>();
  /** Of every type. */
  readonly layerNames = new Set<string>();
  readonly vias = new Map<string, NamedShape[]>();
  readonly rules = new Map<string, NonDefaultRule>();
  readonly cells = new Map<string, Cell>();
}

/** From the word after DIRECTION, in LEF or DEF. */
export function directionNamed(word: string): PinDirection | undefined {
  return word === "INPUT"
    ? "input"
    : word === "OUTPUT"
      ? "output"
      : /^(INOUT|FEEDTHRU)$/.test(word)
        ? "inout"
        : undefined;
}

export const USUAL_BUS_BITS = "[]";

/** A pin's name without the escapes and the bus brackets, in which LEF and DEF may differ. */
export function pinKey(name: string, busBits: string): string {
  const plain = name.includes("\\") ? name.replaceAll("\\", "") : name;
  return busBits === USUAL_BUS_BITS ? plain : plain.replaceAll(busBits[0], "[").replaceAll(busBits[1], "]");
}

/**
 * Whether a clock net on this pin is a leaf: the pin is a pad's, or clocks a register. Only a timing library could tell for
 * sure. Buffers and inverters may have pins of USE CLOCK too, but just one signal pin beside those.
 */
export function endsClockTree({ isPad, pins }: Cell, key: string): boolean {
  if (isPad || CLOCK_PIN.test(key)) return true;
  return pins.get(key)?.isClock === true && [...pins.values()].filter(({ isSupply }) => !isSupply).length !== 2;
}

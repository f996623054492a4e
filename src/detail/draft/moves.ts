// The vertical wires that the greedy sweep may add to a column. Each gives the new column, or nothing if it has no room.
import { type Column, type Jog, NO_NET, NO_SLOT, withJog } from "./column.js";
import type { Frame } from "./frame.js";

export const [HORIZONTAL_LAYER, VERTICAL_LAYER] = [0, 1];

export const trackOf = (slot: number): number => slot >> 1;
export const slotOn = (layer: number, track: number): number => 2 * track + layer;

/** Those from which the net goes on, from the bottom. */
export function slotsOf({ net, goesOn }: Column, owner: number): number[] {
  const slots: number[] = [];
  for (let slot = 0; slot < net.length; slot++) if (goesOn[slot] && net[slot] === owner) slots.push(slot);
  return slots;
}

export function netsIn({ net, goesOn }: Column): number[] {
  return [...new Set(net.filter((_, slot) => goesOn[slot]))];
}

export function pieceCount(column: Column, net: number): number {
  return new Set(slotsOf(column, net).map((slot) => column.piece[slot])).size;
}

export class Moves {
  constructor(private readonly frame: Frame) {}

  /** `from` is the pin's track, one beyond the grid. */
  fromPin(column: Column, net: number, from: number, target: number, mayEnd: boolean): Column | undefined {
    const layer = this.frame.pinLayers[this.frame.pinLayers.length - 1];
    return this.made(column, { net, source: NO_SLOT, from, layer, target, forks: false }, mayEnd);
  }

  /** On the layer of the wire that it leaves if it can, which needs no via there, and else on the other. */
  between(column: Column, source: number, target: number, forks: boolean): Column | undefined {
    const jog = { net: column.net[source], source, from: trackOf(source), target, forks };
    return (
      this.made(column, { ...jog, layer: source & 1 }, true) ?? this.made(column, { ...jog, layer: ~source & 1 }, true)
    );
  }

  /** For a net that has no pin but on the right side. */
  start(column: Column, net: number, target: number): Column | undefined {
    const jog = { net, source: NO_SLOT, from: trackOf(target), layer: target & 1, target, forks: false };
    return this.made(column, jog, false);
  }

  private made(column: Column, jog: Jog, mayEnd: boolean): Column | undefined {
    const { net, from, layer, target } = jog;
    const { takesColumns, takesRows, lastColumn } = this.frame;
    const isOpen = (slot: number): boolean => (column.net[slot] ?? NO_NET) === NO_NET || column.net[slot] === net;
    const to = trackOf(target);
    if (!isOpen(target) || (from !== to && !takesColumns[layer])) return undefined;
    for (let track = Math.min(from, to); track <= Math.max(from, to); track++)
      if (!isOpen(slotOn(layer, track))) return undefined;
    const made = withJog(column, jog, column.cost, 0, mayEnd && lastColumn[net] <= column.x);
    return made.goesOn[target] && !takesRows[target & 1] ? undefined : made;
  }
}

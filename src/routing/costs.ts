// Costs are integers, so that sums are exact and ties fall the same way on every machine.

/** The cost of one wire across the shortest tile edge. */
export const UNIT = 1024;

/** Dearer than any detour or stack of vias, yet a thousand such edges still fit 31 bits. */
export const FORBIDDING = 1024;

/** What a wire pays in one round, beside its length. All in wire lengths. */
export interface CostRule {
  readonly via: number;
  /** For each track that the wire overflows an edge by. */
  readonly penalty: number;
  /** Added to the edge's price for each track of overflow, and taken off it for each track left free. */
  readonly slope: number;
  readonly gain?: number;
  /** Paid on a full edge and hardly at all on a half-empty one, to spread wires before they must. */
  readonly crowding?: number;
  /** The paper's equation 3 in place of all the above: overflow times price. */
  readonly priceTimesOverflow?: boolean;
}

/** How prices move between two rounds. All in wire lengths. */
export interface PriceStep {
  /** Added on an edge that overflows, once and for each track. */
  readonly bump: number;
  readonly rise: number;
  /** On any other edge, the share of the price that stays, less `fall` for each free track. */
  readonly keep: number;
  readonly fall: number;
}

export const HOLD_PRICES: PriceStep = { bump: 0, rise: 0, keep: 1, fall: 0 };

export function fadePrices(keep: number): PriceStep {
  return { ...HOLD_PRICES, keep };
}

export function inUnits(wireLengths: number): number {
  return Math.round(wireLengths * UNIT);
}

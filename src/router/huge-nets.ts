// The nets that are routed in pieces. kernels/router/tree/pieces.ts cuts and joins them.

import { hasTrait, KEPT, type Netlist, SKIPPED } from "../design/netlist.js";
import { addressOf, copyInts, newInts, newStruct } from "../wasm/allocation.js";
import { HUGE_NET_STRUCT, type RoutesFields } from "../wasm/generated/structs.js";
import type { Heap } from "../wasm/heap.js";
import { HUGE_NETS } from "./tuning.js";

export interface HugeNets {
  /** They ascend. */
  readonly nets: readonly number[];
  /** How many each may have, and all together. */
  readonly mostPieces: readonly number[];
  readonly pieces: number;
}

export function findHugeNets(netlist: Netlist): HugeNets {
  const { count, pinStart } = netlist;
  const { leastPins, pinsPerPiece } = HUGE_NETS;
  const nets: number[] = [];
  // Most runs of nets have too few pins to hold one.
  const look = (from: number, to: number): void => {
    if (pinStart[to] - pinStart[from] < leastPins) return;
    if (to - from > 1) {
      look(from, (from + to) >>> 1);
      look((from + to) >>> 1, to);
    } else if (!hasTrait(netlist, from, SKIPPED | KEPT)) nets.push(from);
  };
  look(0, count);
  const mostPieces = nets.map((net) => 1 + Math.ceil((pinStart[net + 1] - pinStart[net]) / pinsPerPiece));
  return { nets, mostPieces, pieces: mostPieces.reduce((sum, pieces) => sum + pieces, 0) };
}

/** Each counts as due at first. */
export function writeHugeNets(
  heap: Heap,
  { nets, mostPieces, pieces }: HugeNets,
  netCount: number,
): Pick<RoutesFields, "hugeNets" | "owners"> {
  const owners = newInts(heap, pieces);
  let used = 0;
  const addresses = nets.map((net, at) => {
    const values = { net, firstPiece: netCount + used, mostPieces: mostPieces[at], isDue: true, place: 0, pieces: 0 };
    owners.fill(net, used, used + mostPieces[at]);
    used += mostPieces[at];
    return newStruct(heap, HUGE_NET_STRUCT, values).address;
  });
  return { hugeNets: addressOf(copyInts(heap, addresses)), owners: addressOf(owners) };
}

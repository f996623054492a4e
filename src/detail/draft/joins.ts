// The greedy sweep's second rule: free as many tracks as possible, by joining the pieces of split nets.
import type { Aims } from "./aims.js";
import type { Column } from "./column.js";
import { type Moves, netsIn, slotsOf, trackOf } from "./moves.js";

/** The search for the best set of joins doubles with each. */
const MOST_JOINS = 6;

/** Two neighbouring slots of a net. It goes on from the second. */
type Join = readonly [source: number, target: number];

export function withNetsJoined(start: Column, aims: Aims, moves: Moves): Column {
  const joined = (column: Column, [source, target]: Join): Column | undefined => {
    const net = column.net[source];
    if (!column.goesOn[source] || column.net[target] !== net) return undefined;
    const isExit = aims.isExit(net, source);
    if (isExit && column.piece[source] === column.piece[target]) return undefined;
    return moves.between(column, source, target, isExit);
  };
  // Of the sets that free the most tracks, the longest joins win: they would be the hardest later.
  const bestOf = (column: Column, [join, ...rest]: readonly Join[]): { column: Column; gain: number } => {
    if (!join) return { column, gain: 0 };
    const [without, made] = [bestOf(column, rest), joined(column, join)];
    if (!made) return without;
    const net = column.net[join[0]];
    const freed = Math.max(1, slotsOf(column, net).length - slotsOf(made, net).length);
    const along = bestOf(made, rest);
    const gain = along.gain + freed + lengthOf(join) / column.net.length;
    return gain > without.gain ? { column: along.column, gain } : without;
  };
  const joins = joinsIn(start, aims).filter((join) => joined(start, join));
  return bestOf(start, joins.sort((one, other) => lengthOf(one) - lengthOf(other)).slice(0, MOST_JOINS)).column;
}

function joinsIn(column: Column, aims: Aims): Join[] {
  return netsIn(column).flatMap((net) => {
    const slots = slotsOf(column, net);
    const offAim = (slot: number): number =>
      Math.abs(trackOf(slot) - aims.aimOf(net, trackOf(slot))) + aims.frame.region.height * (slot & 1);
    return slots
      .slice(1)
      .map((high, at): Join => (offAim(high) < offAim(slots[at]) ? [slots[at], high] : [high, slots[at]]));
  });
}

function lengthOf([source, target]: Join): number {
  return Math.abs(source - target);
}

// The nets of a chip as terminals in the rows, joined by trunks in the channels.
import type { Chip } from "./chip.js";
import { Densities, type Extent } from "./densities.js";

export interface Terminal {
  readonly net: number;
  readonly row: number;
  column: number;
  readonly isFeedThrough: boolean;
  /** In the channel below its row, and in the one above. */
  readonly trunks: [Trunk | undefined, Trunk | undefined];
}

export interface Trunk {
  readonly channel: number;
  readonly terminals: Terminal[];
  /** The columns that it is counted in. A trunk within one column takes no track, so then `left` exceeds `right`. */
  left: number;
  right: number;
}

export function extentOf(columns: readonly number[]): Extent {
  return {
    left: columns.reduce((least, column) => Math.min(least, column), Number.POSITIVE_INFINITY),
    right: columns.reduce((most, column) => Math.max(most, column), 0),
  };
}

export class Wiring {
  readonly densities: Densities;
  readonly terminals: Terminal[] = [];
  readonly trunks = new Set<Trunk>();

  constructor(readonly chip: Chip) {
    this.densities = new Densities(chip.rows.length, chip.columns);
  }

  feedThroughs(): Terminal[] {
    return this.terminals.filter(({ isFeedThrough }) => isFeedThrough);
  }

  /** The feed-throughs, in chains through consecutive rows from the bottom up. If `areStraight`, each keeps one column. */
  chains(areStraight: boolean): Terminal[][] {
    const isListed = new Set<Terminal>();
    const above = (lower: Terminal): Terminal | undefined =>
      lower.trunks[1]?.terminals.find(
        (upper) =>
          upper.isFeedThrough &&
          upper.row > lower.row &&
          !isListed.has(upper) &&
          (!areStraight || upper.column === lower.column),
      );
    return this.feedThroughs()
      .sort((one, other) => one.row - other.row)
      .flatMap((start) => {
        if (isListed.has(start)) return [];
        const chain: Terminal[] = [];
        for (let at: Terminal | undefined = start; at; at = above(at)) {
          isListed.add(at);
          chain.push(at);
        }
        return [chain];
      });
  }

  /** A new feed-through takes the pin's place in the trunk, and is joined to the pin on the far side of the row. */
  reverse(pin: Terminal, trunk: Trunk): Terminal {
    const side = trunk.channel - pin.row;
    const feedThrough: Terminal = { ...pin, isFeedThrough: true, trunks: [undefined, undefined] };
    this.terminals.push(feedThrough);
    trunk.terminals[trunk.terminals.indexOf(pin)] = feedThrough;
    [feedThrough.trunks[side], pin.trunks[side]] = [trunk, undefined];
    this.join(pin, feedThrough, pin.row + 1 - side);
    return feedThrough;
  }

  /** Joins two terminals that border the channel, and with them the trunks that they have there. */
  join(one: Terminal, other: Terminal, channel: number): void {
    const trunk: Trunk = { channel, terminals: [], left: 1, right: 0 };
    for (const terminal of [one, other]) {
      const old = terminal.trunks[channel - terminal.row];
      if (old === trunk) continue;
      if (old) {
        this.densities.change(channel, old.left, old.right, -1);
        this.trunks.delete(old);
      }
      for (const member of old?.terminals ?? [terminal]) {
        member.trunks[channel - member.row] = trunk;
        trunk.terminals.push(member);
      }
    }
    this.trunks.add(trunk);
    this.refit(trunk);
  }

  /** Returns the change in cost. */
  move(terminal: Terminal, column: number): number {
    terminal.column = column;
    const [below, above] = terminal.trunks;
    return (below ? this.refit(below) : 0) + (above ? this.refit(above) : 0);
  }

  private refit(trunk: Trunk): number {
    const { densities } = this;
    const { channel, left: oldLeft, right: oldRight } = trunk;
    let [left, right] = [trunk.terminals[0].column, trunk.terminals[0].column];
    for (const { column } of trunk.terminals) {
      left = Math.min(left, column);
      right = Math.max(right, column);
    }
    if (left === right) left++;
    [trunk.left, trunk.right] = [left, right];
    if (Math.max(left, oldLeft) > Math.min(right, oldRight))
      return densities.change(channel, oldLeft, oldRight, -1) + densities.change(channel, left, right, 1);
    return (
      densities.change(channel, oldLeft, left - 1, -1) +
      densities.change(channel, right + 1, oldRight, -1) +
      densities.change(channel, left, oldLeft - 1, 1) +
      densities.change(channel, oldRight + 1, right, 1)
    );
  }
}

// DRAFT's final routing: the rules of Rivest and Fiduccia's greedy router, column by column, with five differences.
// 1. A net that finds no track on the horizontal layer waits on the vertical one. The region never grows.
// 2. A part between adjacent columns stays on the vertical layer.
// 3. Jogs run on either layer.
// 4. Nets of the left side are there from the start, and those of the right side get their tracks as that nears.
// 5. Nets move toward their ideal tracks, within their intervals, and not just toward their next pins.
import { leastBy } from "../../base/least-by.js";
import type { Wire } from "../model/routing.js";
import type { AdjustedGuide } from "./adjustments.js";
import type { Aims } from "./aims.js";
import { type Column, NO_NET, nextColumn } from "./column.js";
import type { Frame } from "./frame.js";
import { withNetsJoined } from "./joins.js";
import { HORIZONTAL_LAYER, Moves, netsIn, pieceCount, slotOn, slotsOf, trackOf, VERTICAL_LAYER } from "./moves.js";
import { withPinsIn } from "./pin-entry.js";

export class GreedySweep {
  private readonly frame: Frame;
  private readonly moves: Moves;
  private readonly tracks: number[];
  private column: Column;

  /** A net jogs toward its aim only by `leastJog` tracks or more, unless it must. */
  constructor(
    private readonly aims: Aims,
    private readonly leastJog: number,
  ) {
    this.frame = aims.frame;
    this.moves = new Moves(this.frame);
    this.tracks = Array.from({ length: this.frame.region.height }, (_, track) => track);
    this.column = this.frame.leftSide();
  }

  run(overhang: number): Wire[] | undefined {
    const { frame, aims, moves } = this;
    const { width } = frame.region;
    for (aims.x = 1; aims.x <= width + overhang; aims.x++) {
      const entered = withPinsIn(nextColumn(this.column), aims, moves);
      if (!entered) return undefined;
      this.column = withNetsJoined(entered, aims, moves);
      this.leaveVerticalLayer();
      this.meetRightSide();
      this.narrowSplitNets();
      this.nearIdealTracks();
      this.clearExits();
      if (aims.x >= width && frame.isComplete(this.column)) return frame.wiresOf(this.column);
    }
    return undefined;
  }

  private leaveVerticalLayer(): void {
    const { aims, frame } = this;
    for (const track of this.tracks) {
      const slot = slotOn(VERTICAL_LAYER, track);
      const net = this.column.net[slot];
      if (!this.column.goesOn[slot] || aims.mayStay(net, track)) continue;
      if (aims.isExit(net, slot) && !frame.sideLayers.includes(HORIZONTAL_LAYER)) continue;
      this.jogToward(slot, aims.aimOf(net, track), () => true);
    }
  }

  /** A net moves to the track of one of its pins there, and forks to those of the others. The farthest go first. */
  private meetRightSide(): void {
    const { frame, moves, aims } = this;
    const isLastColumn = aims.x >= frame.region.width;
    const layers = isLastColumn ? frame.sideLayers : frame.sideLayers.slice(0, 1);
    const exits = this.dueExits().map((exit) => ({ ...exit, rank: 3 * aims.noise() - this.distanceTo(exit) }));
    for (const { net, track } of exits.sort((one, other) => one.rank - other.rank)) {
      const slots = slotsOf(this.column, net);
      if (slots.some((slot) => trackOf(slot) === track && aims.isExit(net, slot))) continue;
      const targets = layers.map((layer) => slotOn(layer, track));
      if (slots.length === 0) {
        if (frame.rightSideOnly.includes(net)) this.takeFirst(targets, (slot) => moves.start(this.column, net, slot));
        continue;
      }
      const source = leastBy(slots, [(slot) => Math.abs(trackOf(slot) - track)]);
      const forks = aims.isExit(net, source);
      const hasArrived = this.takeFirst(targets, (slot) => moves.between(this.column, source, slot, forks));
      if (!hasArrived && !forks && !isLastColumn) this.jogNearer(source, track, this.leastJog);
    }
  }

  /** The outer pieces of a split net move inward. */
  private narrowSplitNets(): void {
    for (const net of netsIn(this.column)) {
      for (const isLowest of [true, false]) {
        const slots = slotsOf(this.column, net);
        const [outer, inner] = isLowest ? slots : slots.toReversed();
        if (pieceCount(this.column, net) > 1 && !this.aims.isExit(net, outer))
          this.jogNearer(outer, trackOf(inner), this.leastJog);
      }
    }
  }

  /** Nets outside their intervals go first, and then those whose next pin is nearest. */
  private nearIdealTracks(): void {
    const { aims } = this;
    const waiting = netsIn(this.column).flatMap((net) => {
      const [[slot, ...others], guide] = [slotsOf(this.column, net), aims.guideOf(net)];
      if (!guide || others.length > 0 || (slot & 1) === VERTICAL_LAYER) return [];
      return { net, slot, guide, rank: (tracksOutside(guide, trackOf(slot)) > 0 ? 0 : guide.until) + aims.noise() };
    });
    for (const { net, slot, guide } of waiting.sort((one, other) => one.rank - other.rank)) {
      const [aim, outside] = [aims.aimOf(net, trackOf(slot)), tracksOutside(guide, trackOf(slot))];
      if (aims.isHeadingOut(net)) this.jogNearer(slot, aim, 1);
      else
        this.jogNearer(slot, aim, outside > 0 ? 1 : this.leastJog, (track) => tracksOutside(guide, track) <= outside);
    }
  }

  /** A net that holds the track of another's pin on the right side gives way, if it can. */
  private clearExits(): void {
    const { exits } = this.frame;
    const taken = new Set(exits.flat());
    for (const { track } of this.dueExits()) {
      const slot = slotOn(HORIZONTAL_LAYER, track);
      const holder = this.column.net[slot];
      if (this.column.goesOn[slot] && !exits[holder].includes(track))
        this.jogToward(slot, this.aims.aimOf(holder, track), (to) => !taken.has(to) || exits[holder].includes(to));
    }
  }

  private dueExits(): Exit[] {
    return this.frame.exits.flatMap((own, net) =>
      this.aims.isHeadingOut(net) ? own.map((track) => ({ net, track })) : [],
    );
  }

  private distanceTo({ net, track }: Exit): number {
    return Math.min(this.tracks.length, ...slotsOf(this.column, net).map((slot) => Math.abs(trackOf(slot) - track)));
  }

  private jogNearer(source: number, aim: number, leastGain: number, isAllowed = (_track: number) => true): void {
    const farthest = Math.abs(trackOf(source) - aim) - leastGain;
    this.jogToward(source, aim, (track) => Math.abs(track - aim) <= farthest && isAllowed(track));
  }

  /** To the free track of the horizontal layer that is nearest the aim, among those that it can reach. */
  private jogToward(source: number, aim: number, isAllowed: (track: number) => boolean): void {
    const { column } = this;
    const targets = this.tracks
      .filter(isAllowed)
      .sort((one, other) => Math.abs(one - aim) - Math.abs(other - aim))
      .map((track) => slotOn(HORIZONTAL_LAYER, track))
      .filter((slot) => slot !== source && (column.net[slot] === NO_NET || column.net[slot] === column.net[source]));
    this.takeFirst(targets, (target) => this.moves.between(column, source, target, false));
  }

  private takeFirst(targets: readonly number[], move: (target: number) => Column | undefined): boolean {
    for (const target of targets) {
      const made = move(target);
      if (!made) continue;
      this.column = made;
      return true;
    }
    return false;
  }
}

/** A pin on the right side. */
interface Exit {
  readonly net: number;
  readonly track: number;
}

function tracksOutside({ low, high }: AdjustedGuide, track: number): number {
  return Math.max(0, low - 1 - track, track + 1 - high);
}

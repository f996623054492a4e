// Where each net wants to be after the column that the greedy sweep has reached. Tracks count from 0.

import { leastBy } from "../../base/least-by.js";
import type { Random } from "../../base/random.js";
import type { AdjustedGuide } from "./adjustments.js";
import type { Frame } from "./frame.js";
import { trackOf } from "./moves.js";

/** In tracks. */
const NOISE = 3;

export class Aims {
  x = 0;

  /** `horizon` columns before the right side, nets head for their pins there. `random` varies close choices. */
  constructor(
    readonly frame: Frame,
    private readonly guides: readonly AdjustedGuide[][],
    private readonly horizon: number,
    private readonly random?: Random,
  ) {}

  guideOf(net: number): AdjustedGuide | undefined {
    return this.guides[net].find(({ until }) => until > this.x);
  }

  /** For a wire of the net that is on this track. */
  aimOf(net: number, track: number): number {
    if (this.isHeadingOut(net)) return leastBy(this.frame.exits[net], [(exit) => Math.abs(exit - track)]);
    return (this.guideOf(net)?.ideal ?? track + 1) - 1;
  }

  /** Whether the net has only pins on the right side left, and should now take their tracks. */
  isHeadingOut(net: number): boolean {
    const { exits, region } = this.frame;
    const isNear = region.width - this.x < this.horizon;
    return exits[net].length > 0 && isNear && (this.guideOf(net)?.until ?? Number.POSITIVE_INFINITY) > region.width;
  }

  /** Whether a wire in this slot runs straight to one of those pins. */
  isExit(net: number, slot: number): boolean {
    const { exits, sideLayers } = this.frame;
    return this.isHeadingOut(net) && exits[net].includes(trackOf(slot)) && sideLayers.includes(slot & 1);
  }

  /** On the vertical layer: for the one step to its next pin, unless that would bar the other pin of that column. */
  mayStay(net: number, track: number): boolean {
    const { frame, x } = this;
    if (x >= frame.region.width) return frame.exits[net].includes(track);
    const [top = net, bottom = net] = frame.pinsIn(x + 1);
    const barsPin = (top !== net && track === frame.region.height - 1) || (bottom !== net && track === 0);
    return (this.guideOf(net)?.isOnVerticalLayer ?? false) && !barsPin;
  }

  noise(): number {
    return NOISE * (this.random?.fraction() ?? 0);
  }
}

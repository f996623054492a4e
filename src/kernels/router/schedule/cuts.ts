import { Doubles, Ints } from "../../common/memory";
import { Box } from "../box";

/**
 * Regions of the grid, cut in two again and again. Region 0 is the whole grid. A cut at `place` along an axis puts the tiles
 * below `place` in one half and the rest in the other, so the halves share no edge. The arrays go by region.
 */
@unmanaged
@final
export class CutTree {
  /** Where a region could not be cut, the numbers of its parts stay unused. */
  regions: i32;
  /** No region lies within more cuts. */
  depth: i32;
  axis: Ints;
  place: Ints;
  /** The lower half; the upper half is the next region. 0 for a region that is not cut. */
  lowerHalf: Ints;

  /** The smallest region that holds a box. It has no branches, since none could be predicted. */
  regionOf(box: Box): i32 {
    let region = 0;
    for (let left = this.depth; left > 0; left--) {
      const isAbove = i32(box.lowEnd(this.axis[region]) >= this.place[region]);
      const isBelow = i32(box.highEnd(this.axis[region]) < this.place[region]);
      const half = this.lowerHalf[region];
      region = select<i32>(half + isAbove, region, (half & -(isAbove | isBelow)) !== 0);
    }
    return region;
  }
}

/** A region that is still to be cut. */
@unmanaged
@final
export class UncutRegion extends Box {
  region: i32;
  leaves: i32;
  /** The first number that its parts may take. */
  firstPart: i32;
}

/** The cuts of a round. */
@unmanaged
@final
export class Cuts {
  /** The recursive schedule has just `tree`, and a group for each of its regions. The paper's has the columns there. */
  isPaper: boolean;
  tree: CutTree;
  rows: CutTree;
  /** Room for the `UncutRegion`s that tasks go on with. */
  uncut: Ints;
  /** For an experiment: the nets are not sorted by P_n. */
  keepsOrder: boolean;
  /** The crossing nets below this P_n go before the regions. */
  earlyBelow: f64;
  /** The nets that are due are grouped in tasks of this size. Each task has a row of `tallies`, with a `Tally` per group. */
  netsPerTask: i32;
  tallies: Ints;
  /** Where each group begins in the round's `order`, and where the last one ends. */
  groupStart: Ints;
  /** Per group, the sum of its nets' sizes. */
  groupSize: Doubles;
}

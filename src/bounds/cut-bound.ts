// Every net with pins inside and outside an area must cross its border.
import { Box } from "../design/box.js";
import { HORIZONTAL, planarEdge, tileX, tileY, VERTICAL } from "../design/grid.js";
import { type Area, type Plane, type Proof, ratioOf, strongest } from "./plane.js";

/** Windows that lie these steps apart, and are `span` steps wide and high. */
export interface Scan {
  readonly across: number;
  readonly up: number;
  readonly span: number;
}

const MOST_ASPECT = 4;
const MOST_CLIMBS = 60;
const SIDES = ["left", "bottom", "right", "top"] as const;

export function scansFor({ width, height }: Plane): Scan[] {
  const steps = (tiles: number): number[] =>
    Array.from({ length: Math.max(1, Math.floor(Math.log2(tiles))) }, (_, power) => 2 ** power);
  const overlapping = steps(width).flatMap((across) => steps(height).map((up) => ({ across, up, span: 2 })));
  return [
    { across: 1, up: 1, span: 1 },
    ...overlapping.filter(({ across, up }) => across <= MOST_ASPECT * up && up <= MOST_ASPECT * across),
  ];
}

export class CutBound {
  private readonly box = new Box();

  constructor(private readonly plane: Plane) {}

  /** The best of all straight cuts across the die, as the area to its left or below it. */
  straight(): Proof {
    const { width, height, weight } = this.plane;
    const { box } = this;
    const [opened, openedUp] = [new Float64Array(width), new Float64Array(height)];
    for (let net = 0; net < weight.length; net++) {
      this.frame(net);
      opened[box.left] += weight[net];
      opened[box.right] -= weight[net];
      openedUp[box.bottom] += weight[net];
      openedUp[box.top] -= weight[net];
    }
    const die = { left: 0, bottom: 0, right: width - 1, top: height - 1 };
    const cuts = (changes: Float64Array, side: "right" | "top"): Proof[] => {
      let demand = 0;
      return Array.from(changes, (change, at) => {
        demand += change;
        return this.proof({ ...die, [side]: at }, demand);
      });
    };
    return strongest([...cuts(opened, "right"), ...cuts(openedUp, "top")]);
  }

  scan({ across, up, span }: Scan): Proof {
    const { width, height, weight, tiles } = this.plane;
    const { box } = this;
    // Window (column, row) ends with the step of that number.
    const columns = Math.ceil(width / across) + span - 1;
    const demands = new Float64Array(columns * (Math.ceil(height / up) + span - 1));
    const lastNet = new Int32Array(demands.length).fill(-1);
    for (let net = 0; net < weight.length; net++) {
      this.frame(net);
      for (let at = tiles.start[net]; at < tiles.start[net + 1]; at++) {
        const firstColumn = (tileX(tiles.items[at]) / across) | 0;
        const firstRow = (tileY(tiles.items[at]) / up) | 0;
        for (let row = firstRow; row < firstRow + span; row++) {
          const holdsRows = box.bottom >= (row + 1 - span) * up && box.top < (row + 1) * up;
          for (let column = firstColumn; column < firstColumn + span; column++) {
            if (lastNet[row * columns + column] === net) continue;
            lastNet[row * columns + column] = net;
            const holdsNet = holdsRows && box.left >= (column + 1 - span) * across && box.right < (column + 1) * across;
            if (!holdsNet) demands[row * columns + column] += weight[net];
          }
        }
      }
    }
    let best = this.proof({ left: 0, bottom: 0, right: 0, top: 0 }, 0);
    for (let window = 0; window < demands.length; window++) {
      const right = ((window % columns) + 1) * across - 1;
      const top = (Math.floor(window / columns) + 1) * up - 1;
      const area = this.clipped({ left: right + 1 - span * across, bottom: top + 1 - span * up, right, top });
      const proof = this.proof(area, demands[window]);
      if (ratioOf(proof) > ratioOf(best)) best = proof;
    }
    return best;
  }

  /** Moves one side at a time, by shrinking steps, for as long as that gives a stronger proof. */
  climb(start: Proof): Proof {
    let best = start;
    let step = Math.ceil(Math.max(start.area.right - start.area.left, start.area.top - start.area.bottom, 1) / 4);
    for (let climbs = 0; step > 0 && climbs < MOST_CLIMBS; climbs++) {
      const before = best;
      for (const side of SIDES) {
        for (const move of [-step, step]) {
          const area = this.clipped({ ...best.area, [side]: best.area[side] + move });
          if (area[side] !== best.area[side] && area.left <= area.right && area.bottom <= area.top)
            best = strongest([best, this.proof(area, this.demandAcross(area))]);
        }
      }
      if (best === before) step >>= 1;
    }
    return best;
  }

  private demandAcross(area: Area): number {
    const { start, items } = this.plane.tiles;
    const { weight } = this.plane;
    const box = Object.assign(this.box, area);
    let demand = 0;
    for (let net = 0; net < weight.length; net++) {
      const isIn = box.holds(tileX(items[start[net]]), tileY(items[start[net]]));
      let at = start[net] + 1;
      while (at < start[net + 1] && box.holds(tileX(items[at]), tileY(items[at])) === isIn) at++;
      if (at < start[net + 1]) demand += weight[net];
    }
    return demand;
  }

  private proof(area: Area, demand: number): Proof {
    const { plane } = this;
    const { left, bottom, right, top } = area;
    let capacity = 0;
    for (let y = bottom; y <= top; y++) {
      if (left > 0) capacity += plane.tracks[planarEdge(plane, HORIZONTAL, left - 1, y)];
      if (right < plane.width - 1) capacity += plane.tracks[planarEdge(plane, HORIZONTAL, right, y)];
    }
    for (let x = left; x <= right; x++) {
      if (bottom > 0) capacity += plane.tracks[planarEdge(plane, VERTICAL, x, bottom - 1)];
      if (top < plane.height - 1) capacity += plane.tracks[planarEdge(plane, VERTICAL, x, top)];
    }
    return { area, demand, capacity };
  }

  private clipped({ left, bottom, right, top }: Area): Area {
    const { width, height } = this.plane;
    return {
      left: Math.max(0, left),
      bottom: Math.max(0, bottom),
      right: Math.min(width - 1, right),
      top: Math.min(height - 1, top),
    };
  }

  private frame(net: number): void {
    const { start, items } = this.plane.tiles;
    this.box.startAt(tileX(items[start[net]]), tileY(items[start[net]]));
    for (let at = start[net] + 1; at < start[net + 1]; at++) this.box.include(tileX(items[at]), tileY(items[at]));
  }
}

import type { Random } from "../../base/random.js";
import type { AntParameters } from "../../options/ant-parameters.js";
import { NO_PARENT, Points } from "./points.js";

/** The graph that ants walk: the crossings of some columns and rows, with or without diagonals. */
export interface Terrain {
  readonly columns: readonly number[];
  readonly rows: readonly number[];
  readonly hasDiagonals: boolean;
}

/** A place on the terrain, by its column's and row's numbers. */
export interface Place {
  readonly column: number;
  readonly row: number;
}

interface Footprint extends Place {
  readonly x: number;
  readonly y: number;
  readonly links: Footprint[];
  /** Its number, if it is a pin. */
  readonly pin?: number;
}

/** Keeps a choice defined when all pheromone has evaporated. */
const TRACE = 1e-30;

export class Pheromone {
  private readonly onArc = new Map<number, number>();

  constructor(private elsewhere: number) {}

  on(arc: number): number {
    return Math.max(TRACE, this.onArc.get(arc) ?? this.elsewhere);
  }

  change(arc: number, factor: number, added = 0): void {
    this.onArc.set(arc, factor * this.on(arc) + added);
  }

  evaporate(share: number): void {
    this.elsewhere *= 1 - share;
    for (const [arc, amount] of this.onArc) this.onArc.set(arc, (1 - share) * amount);
  }
}

export function distanceOn(hasDiagonals: boolean, across: number, up: number): number {
  const [wide, high] = [Math.abs(across), Math.abs(up)];
  return wide + high - (hasDiagonals ? (2 - Math.SQRT2) * Math.min(wide, high) : 0);
}

/** One ant on each pin. Ants that meet pool their trails, until one tree is left. */
export class AntTeam {
  /** Those that it walked. */
  readonly arcs: number[] = [];
  private readonly pins: Footprint[];
  private trails: Footprint[][];

  constructor(
    private readonly terrain: Terrain,
    pins: readonly Place[],
    private readonly pheromone: Pheromone,
    private readonly parameters: AntParameters,
    private readonly random: Random,
  ) {
    this.pins = pins.map(({ column, row }, pin) => this.footprint(column, row, pin));
    this.trails = this.pins.map((pin) => [pin]);
    while (this.trails.length > 1) this.meet();
  }

  /** The pins in their order, and then the points where trails fork. */
  tree(): Points {
    const points = new Points();
    for (const { x, y } of this.pins) points.add(x, y, NO_PARENT);
    const pending = this.pins[0].links.map((next) => ({ place: next, from: this.pins[0], parent: 0 }));
    for (const { place, from, parent } of pending) {
      const own = place.pin ?? (place.links.length > 2 ? points.add(place.x, place.y) : undefined);
      if (own !== undefined) points.parent[own] = parent;
      for (const next of place.links)
        if (next !== from) pending.push({ place: next, from: place, parent: own ?? parent });
    }
    return points;
  }

  /** One ant sets out for the nearest other trail, from the point of its own that is nearest. */
  private meet(): void {
    const { trails, random, terrain } = this;
    const [one, other] = [0, 1].map(() => trails[random.below(trails.length)]);
    const own = one.length <= other.length ? one : other;
    let nearest = { distance: Number.POSITIVE_INFINITY, from: own[0], to: own[0], trail: own };
    for (const trail of trails) {
      if (trail === own) continue;
      for (const to of trail) {
        for (const from of own) {
          const distance = distanceOn(terrain.hasDiagonals, to.x - from.x, to.y - from.y);
          if (distance < nearest.distance) nearest = { distance, from, to, trail };
        }
      }
    }
    this.trails = trails.filter((trail) => trail !== own);
    for (let place = nearest.from; place !== nearest.to; ) {
      const next = this.step(place, nearest.to);
      place.links.push(next);
      next.links.push(place);
      if (next !== nearest.to) own.push(next);
      place = next;
    }
    for (const place of own) nearest.trail.push(place);
  }

  /** Equation 3.3, among the steps that are on a shortest way to the goal. */
  private step(from: Footprint, goal: Footprint): Footprint {
    const { alpha, beta, xi } = this.parameters;
    const [across, up] = [goal.column - from.column, goal.row - from.row];
    const [stepX, stepY] = [Math.sign(across), Math.sign(up)];
    const longer = Math.sign(Math.abs(across) - Math.abs(up));
    const moves = this.terrain.hasDiagonals
      ? [
          [stepX, stepY],
          [longer > 0 ? stepX : 0, longer < 0 ? stepY : 0],
        ]
      : [
          [stepX, 0],
          [0, stepY],
        ];
    const choices = moves
      .filter(([x, y]) => x !== 0 || y !== 0)
      .map(([x, y]) => this.footprint(from.column + x, from.row + y));
    const appealOf = (next: Footprint): number =>
      this.pheromone.on(this.arc(from, next)) ** alpha * this.distanceToAnts(next) ** -beta;
    const [first, second = first] = choices;
    const odds = first === second ? 1 : 1 / (1 + appealOf(second) / appealOf(first));
    const chosen = this.random.fraction() < odds ? first : second;
    this.arcs.push(this.arc(from, chosen));
    this.pheromone.change(this.arc(from, chosen), 1 - xi);
    return chosen.column === goal.column && chosen.row === goal.row ? goal : chosen;
  }

  /** Equation 3.2. An ant that waits stands at its pin. */
  private distanceToAnts({ x, y }: Footprint): number {
    return this.trails.reduce((sum, [ant]) => sum + distanceOn(this.terrain.hasDiagonals, ant.x - x, ant.y - y), 1);
  }

  /** By its middle, and for a diagonal its slant. */
  private arc(one: Place, other: Place): number {
    const middle = (one.row + other.row) * 2 * this.terrain.columns.length + one.column + other.column;
    return 2 * middle + ((one.column - other.column) * (one.row - other.row) > 0 ? 1 : 0);
  }

  private footprint(column: number, row: number, pin?: number): Footprint {
    return { column, row, x: this.terrain.columns[column], y: this.terrain.rows[row], links: [], pin };
  }
}

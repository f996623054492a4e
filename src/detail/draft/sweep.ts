// Wires a region from left to right. In each column the pins come in first, and then nets jog: to join their pieces, to
// near their ideal tracks, and to meet the right side. A beam search keeps the best few ways of doing that.
import { ANY_LAYER, allows, netsToRoute, type Region } from "../model/region.js";
import { horizontal, vertical, via, type Wire } from "../model/routing.js";
import { Beam, BestCandidate, distinct } from "./beam.js";
import { type Column, NO_NET, NO_SLOT, withJog } from "./column.js";
import { CostEstimator } from "./cost-estimator.js";
import { type JogCandidates, JogFinder } from "./jog-finder.js";

const JOGS_PER_COLUMN = 5;
/** A jog that seems to cost this much may still pay later. */
const SLACK = 8;

export interface SweepOptions {
  /** The horizontal layer, and the vertical one. */
  readonly layers: readonly [number, number];
  readonly beamWidth: number;
  /** The cost of horizontal wires on the vertical layer, in steps. */
  readonly wrongWay: number;
  readonly overhang: number;
}

export class Sweep {
  private readonly ids: number[];
  private readonly pinAt = new Map<string, number>();
  private readonly estimator: CostEstimator;
  private readonly finder: JogFinder;
  /** Which of the two layers the pins may be reached on. */
  private readonly pinLayers: number[];
  /** The nets with pins on the right side, and those with no others. */
  private readonly exiting: number[];
  private readonly rightSideOnly: number[];

  constructor(
    private readonly region: Region,
    private readonly options: SweepOptions,
  ) {
    const nets = netsToRoute(region);
    this.ids = nets.map(({ id }) => id);
    for (const [net, { pins }] of nets.entries()) for (const { x, y } of pins) this.pinAt.set(`${x},${y}`, net);
    this.estimator = new CostEstimator(region, options.wrongWay);
    this.exiting = this.estimator.exits.flatMap((exits, net) => (exits.length > 0 ? net : []));
    this.rightSideOnly = this.exiting.filter((net) => this.estimator.exits[net].length === nets[net].pins.length);
    const takes = (way: "H" | "V"): boolean[] => options.layers.map((layer) => allows(region, layer, way));
    this.finder = new JogFinder(this.estimator, takes("H"), takes("V"), 2 * region.height);
    const pinLayer = nets[0]?.pins[0].layer ?? ANY_LAYER;
    this.pinLayers = [0, 1].filter((layer) => pinLayer === ANY_LAYER || options.layers[layer] === pinLayer);
  }

  /** The wires may have loops and dead ends. */
  run(isStopped: () => boolean): Wire[] | undefined {
    const { region, options } = this;
    let columns = [this.leftSide()];
    for (let x = 1; x <= region.width + options.overhang && !isStopped(); x++) {
      this.estimator.moveTo(x);
      columns = distinct(columns, options.beamWidth, false).map((column) => this.advanced(column));
      columns = this.withJogs(this.withPins(columns, x));
      if (columns.length === 0) return undefined;
      const done = x >= region.width ? columns.filter((column) => this.isComplete(column)) : [];
      if (done.length > 0)
        return this.wiresOf(done.reduce((best, column) => (column.cost < best.cost ? column : best)));
    }
    return undefined;
  }

  private sideLayers(): number[] {
    return this.pinLayers.filter((layer) => allows(this.region, this.options.layers[layer], "H"));
  }

  private leftSide(): Column {
    const slots = 2 * this.region.height;
    const [entry] = this.sideLayers();
    const net = Int32Array.from({ length: slots }, (_, slot) =>
      (slot & 1) === entry ? (this.pinAt.get(`0,${(slot >> 1) + 1}`) ?? NO_NET) : NO_NET,
    );
    const goesOn = Uint8Array.from(net, (each) => Number(each !== NO_NET));
    return {
      net,
      piece: net.map((_, slot) => slot),
      goesOn,
      cost: 0,
      score: 0,
      x: 0,
      parent: undefined,
      jog: undefined,
    };
  }

  private advanced(parent: Column): Column {
    const { piece, goesOn } = parent;
    const net = parent.net.map((each, slot) => (goesOn[slot] ? each : NO_NET));
    const cost = goesOn.reduce((sum, each) => sum + each, parent.cost);
    const column = { net, piece, goesOn, cost, score: cost, x: parent.x + 1, parent, jog: undefined };
    for (const each of new Set([...net, ...this.exiting]))
      if (each !== NO_NET) column.score += this.finder.estimateOf(column, each);
    return column;
  }

  /** The two pins of a column compete for its vertical layer, so their wires are chosen together. */
  private withPins(columns: Column[], x: number): Column[] {
    const { finder, pinLayers, estimator } = this;
    const { width, height } = this.region;
    const [top, bottom] = [height + 1, 0].map((y) => (x <= width ? this.pinAt.get(`${x},${y}`) : undefined));
    const last = bottom ?? top;
    if (last === undefined) return columns;
    const beam = new Beam(this.options.beamWidth);
    const halfway: Column[] = [];
    const addLast = (column: Column, candidates: JogCandidates): void =>
      finder.fromPin(column, last, bottom === undefined ? height : -1, pinLayers, true, candidates);
    for (const column of columns) {
      if (top === undefined || bottom === undefined) {
        addLast(column, beam);
        continue;
      }
      const alone = new BestCandidate();
      addLast(column, alone);
      const gain = top === bottom ? Number.POSITIVE_INFINITY : column.score - alone.cutoff;
      finder.fromPin(column, top, height, pinLayers, top !== bottom, {
        cutoff: Number.POSITIVE_INFINITY,
        add: (parent, jog, cost, score) => {
          if (score - gain < beam.cutoff)
            halfway.push(withJog(parent, jog, cost, score, top !== bottom && estimator.isOver(top)));
        },
      });
      for (const half of halfway.splice(0)) addLast(half, beam);
    }
    return distinct(
      beam.columns((net) => estimator.isOver(net)),
      2 * this.options.beamWidth,
      true,
    );
  }

  private withJogs(given: Column[]): Column[] {
    const { estimator, finder } = this;
    const { beamWidth } = this.options;
    let all = given;
    for (let round = 0, fresh = given; round < JOGS_PER_COLUMN && fresh.length > 0; round++) {
      const beam = new Beam(beamWidth);
      for (const column of fresh) {
        finder.fromWires(column, beam, SLACK);
        for (const net of this.rightSideOnly) finder.startNet(column, net, beam, SLACK);
      }
      const made = new Set(beam.columns((net) => estimator.isOver(net)));
      all = distinct([...all, ...made], 2 * beamWidth, true);
      fresh = all.filter((column) => made.has(column));
    }
    return all.filter((column) =>
      column.goesOn.every((goesOn, slot) => !goesOn || allows(this.region, this.options.layers[slot & 1], "H")),
    );
  }

  private exitSlot({ net, goesOn }: Column, owner: number, track: number): number | undefined {
    return this.sideLayers()
      .map((layer) => 2 * track + layer)
      .find((slot) => goesOn[slot] && net[slot] === owner);
  }

  private isComplete(column: Column): boolean {
    const { net, piece, goesOn } = column;
    const { exits } = this.estimator;
    const pieceOf = new Map<number, number>();
    for (let slot = 0; slot < net.length; slot++) {
      if (!goesOn[slot]) continue;
      if ((pieceOf.get(net[slot]) ?? piece[slot]) !== piece[slot]) return false;
      pieceOf.set(net[slot], piece[slot]);
    }
    return exits.every((tracks, owner) => tracks.every((track) => this.exitSlot(column, owner, track) !== undefined));
  }

  private wiresOf(last: Column): Wire[] {
    const { ids } = this;
    const { layers } = this.options;
    const along = (column: Column, slot: number): Wire =>
      horizontal(ids[column.net[slot]], column.x, column.x + 1, (slot >> 1) + 1, layers[slot & 1]);
    const wires = this.estimator.exits.flatMap((tracks, net) =>
      tracks.map((track) => along(last, this.exitSlot(last, net, track) ?? 0)),
    );
    for (let column = last; column.parent; column = column.parent) {
      const { parent, jog, x } = column;
      if (jog) {
        const { net, source, from, layer, target } = jog;
        const to = (target >> 1) + 1;
        wires.push(
          vertical(ids[net], x, from + 1, to, layers[layer]),
          via(ids[net], x, to, layers[layer], layers[target & 1]),
        );
        if (source !== NO_SLOT) wires.push(via(ids[net], x, from + 1, layers[layer], layers[source & 1]));
      } else for (const [slot, goesOn] of parent.goesOn.entries()) if (goesOn) wires.push(along(parent, slot));
    }
    return wires;
  }
}

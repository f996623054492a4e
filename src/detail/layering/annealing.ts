// Anneals a legal layer assignment. A move recolours one net at a low cost for conflicts, and then the nets that it
// conflicts with. The move is undone unless the result is legal and its via count passes the Metropolis test.
import { Random } from "../../base/random.js";
import type { CrossingGraph } from "./crossing-graph.js";
import { NetColourer } from "./net-colourer.js";
import { viaCount } from "./spans.js";

export interface Cooling {
  readonly seed: number;
  /** The moves for each net, as far as the work allows. */
  readonly moves: number;
  readonly work: number;
  readonly isStopped: () => boolean;
}

// Temperatures and costs are in vias.
const FIRST_TEMPERATURE = 0.7;
const LAST_TEMPERATURE = 0.15;
const FORCED_SHARE = 0.7;
const MOVE_PRESENT_COST = 0.7;
const REPAIR_PRESENT_COST = 1;
const REPAIR_HISTORY = 1;
const REPAIR_ROUNDS = 8;
/** A repair is abandoned once it has this many vias more than could be accepted. */
const ABANDON_MARGIN = 3;

/** The spans with the fewest vias that it has seen, which are never more than at the start. */
export function anneal(graph: CrossingGraph, start: Int32Array, cooling: Cooling): Int32Array {
  return new Annealing(graph, start.slice(), new Random(cooling.seed)).run(cooling);
}

class Annealing {
  private readonly colourer: NetColourer;
  private vias: number;
  /** The nets of the current move, with the spans that they had. */
  private readonly involved = new Map<number, number[]>();
  private readonly raisedHistory: number[] = [];

  constructor(
    private readonly graph: CrossingGraph,
    private readonly spans: Int32Array,
    private readonly random: Random,
  ) {
    this.colourer = new NetColourer(graph, spans, random);
    this.vias = viaCount(graph, spans);
  }

  run({ moves, work, isStopped }: Cooling): Int32Array {
    const { colourer, spans, random } = this;
    const nets = colourer.partsOf.flatMap((parts, net) => (parts.length > 0 ? net : []));
    for (const net of nets) this.tryMove(net, NetColourer.FORBIDDEN, -1, this.vias);
    let best = { vias: this.vias, spans: spans.slice() };
    for (let move = 0, time = 0; time < 1 && best.vias > 0 && nets.length > 0 && !isStopped(); move++) {
      time = Math.max(move / (moves * nets.length), colourer.work / work);
      const temperature = FIRST_TEMPERATURE * (LAST_TEMPERATURE / FIRST_TEMPERATURE) ** time;
      const net = nets[random.below(nets.length)];
      const parts = colourer.partsOf[net];
      const forced = random.fraction() < FORCED_SHARE ? parts[random.below(parts.length)] : -1;
      this.tryMove(
        net,
        MOVE_PRESENT_COST * random.fraction() ** 2,
        forced,
        this.vias - temperature * Math.log(1 - random.fraction()),
      );
      if (this.vias < best.vias) best = { vias: this.vias, spans: spans.slice() };
    }
    return best.spans;
  }

  private tryMove(movedNet: number, presentCost: number, forced: number, limit: number): void {
    const { colourer, involved, spans } = this;
    const before = this.vias;
    involved.clear();
    this.involve(movedNet);
    this.vias += colourer.recolour(movedNet, presentCost, forced);
    const isKept = this.repair(movedNet, limit);
    for (const part of this.raisedHistory.splice(0)) colourer.sharingHistory[part] = 0;
    if (isKept) return;
    this.vias = before;
    for (const [net, old] of involved) {
      const parts = colourer.partsOf[net];
      for (let at = 0; at < parts.length; at++) spans[parts[at]] = old[at];
    }
  }

  private repair(movedNet: number, limit: number): boolean {
    const { colourer, involved } = this;
    for (let round = 0; round < REPAIR_ROUNDS; round++) {
      let isLegal = true;
      for (const net of involved.keys()) {
        if (this.vias > limit + ABANDON_MARGIN) return false;
        if (!this.noteConflicts(net)) continue;
        isLegal = false;
        if (round === 0 && net === movedNet) continue;
        this.vias += colourer.recolour(net, REPAIR_PRESENT_COST * (1 + round));
        this.noteConflicts(net);
      }
      if (isLegal) return this.vias <= limit;
    }
    return false;
  }

  /** Adds the nets that conflict with this one to the move. Returns whether this one is illegal. */
  private noteConflicts(net: number): boolean {
    const { colourer, spans, graph } = this;
    const { start, items } = graph.crossings;
    let hasConflict = false;
    for (const part of colourer.partsOf[net]) {
      hasConflict ||= colourer.isMisplaced(part);
      for (let at = start[part]; at < start[part + 1]; at++) {
        const other = items[at];
        if ((spans[part] & spans[other]) === 0) continue;
        hasConflict = true;
        this.involve(graph.net[other]);
        colourer.sharingHistory[other] += REPAIR_HISTORY;
        this.raisedHistory.push(other);
      }
    }
    return hasConflict;
  }

  private involve(net: number): void {
    if (!this.involved.has(net))
      this.involved.set(
        net,
        this.colourer.partsOf[net].map((part) => this.spans[part]),
      );
  }
}

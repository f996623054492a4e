// Nets may share nodes at first, at a rising cost, until they have settled who goes where.
import { shuffled } from "../../base/random.js";
import { STEP } from "../graph/graph.js";
import type { Layout } from "./layout.js";
import type { NodeTest } from "./rewirer.js";

export interface Pace {
  /** The rounds in which all nets keep moving. As many again may follow without progress. */
  readonly rounds: number;
  /** The search work for those rounds. A large region takes fewer of them. */
  readonly work: number;
  /** The nets are where they want to be, but for their clashes. */
  readonly isSettled?: boolean;
}

const FIRST_PENALTY = STEP / 4;
const MOST_PENALTY = 4 * STEP;
const FEWEST_ROUNDS = 12;
const AFRESH_SHARE = 0.15;
const SHAKE_RADIUS = 3;

// Three memories of clashes, each with its rise per clash and its fall per round. A price makes a node dear to all,
// and so thins out a crowded area. A grudge makes it dear to share. A feud does that for the whole of another net:
// without it, two nets that must cross push their clash up and down for ever.
const PRICE = { rise: 8, fall: 6 };
const GRUDGE = { rise: 32, fall: 1 };
const FEUD = { rise: 32, fall: 2 };

export class Negotiation {
  private readonly nets: number[];
  private readonly feuds: Map<number, number>[];
  private readonly claimant: Int32Array;

  constructor(private readonly layout: Layout) {
    this.nets = layout.trees.map((_, net) => net);
    this.feuds = layout.trees.map(() => new Map());
    this.claimant = new Int32Array(layout.graph.nodeCount);
  }

  /** The clashes that are left: none if it has succeeded. */
  run({ rounds, work, isSettled }: Pace, isStopped: () => boolean): number {
    const { layout } = this;
    layout.penalty = FIRST_PENALTY;
    for (const net of shuffled(this.nets, layout.random))
      if (layout.trees[net].edges.length === 0) layout.reroute(net, () => true);
    let fewest = Number.POSITIVE_INFINITY;
    // Time runs from 0 to 1 while all nets move. After that only those near a clash do.
    for (let time = Number(isSettled === true), fewestAt = 1; ; ) {
      const before = layout.work;
      layout.penalty = Math.round(Math.min(MOST_PENALTY, FIRST_PENALTY * 8 ** time));
      for (const net of shuffled(this.nets, layout.random)) {
        if (time < 1) this.wander(net);
        this.giveWay(net, time >= 1);
      }
      const clashes = this.noteClashes(time >= 1);
      if (clashes.length < fewest && time >= 1) [fewest, fewestAt] = [clashes.length, time];
      if (clashes.length === 0 || time > fewestAt + patienceWith(fewest) || isStopped()) return clashes.length;
      if (time >= 1) this.shake(clashes[layout.random.below(clashes.length)]);
      time += Math.min(1 / FEWEST_ROUNDS, Math.max(1 / rounds, (layout.work - before) / work));
    }
  }

  private wander(net: number): void {
    const { random, trees } = this.layout;
    if (random.fraction() < AFRESH_SHARE) this.reroute(net, () => true);
    else this.exchangePath(net, trees[net].nodes);
  }

  private giveWay(net: number, atEveryClash: boolean): void {
    const clashes = this.layout.clashesOf(net);
    this.exchangePath(net, clashes);
    if (atEveryClash && clashes.length > 1) this.reroute(net, this.layout.isContested);
  }

  /** Lets the bystanders of a clash see the new prices, since they may be what stands in the way. */
  private shake(centre: number): void {
    const { graph, random, trees } = this.layout;
    const radius = STEP * (1 + random.below(SHAKE_RADIUS));
    const isNear = (node: number): boolean =>
      Math.abs(graph.x[node] - graph.x[centre]) <= radius && Math.abs(graph.y[node] - graph.y[centre]) <= 2 * radius;
    for (const net of shuffled(this.nets, random)) this.exchangePath(net, trees[net].nodes.filter(isNear));
  }

  private exchangePath(net: number, among: readonly number[]): void {
    if (among.length === 0) return;
    const chosen = among[this.layout.random.below(among.length)];
    this.reroute(net, (node) => node === chosen);
  }

  private reroute(net: number, isCut: NodeTest): void {
    const { grudge, trees } = this.layout;
    const feud = this.feuds[net];
    for (const [foe, heat] of feud) for (const node of trees[foe].nodes) this.layout.charge(grudge, node, heat);
    this.layout.reroute(net, isCut);
    for (const [foe, heat] of feud) for (const node of trees[foe].nodes) this.layout.charge(grudge, node, -heat);
  }

  private noteClashes(withFeuds: boolean): number[] {
    const { price, grudge, pressure } = this.layout;
    for (let node = 0; node < price.length; node++) {
      if (pressure[node] === 0) price[node] = Math.max(0, price[node] - PRICE.fall);
      grudge[node] = Math.max(0, grudge[node] - GRUDGE.fall);
    }
    const clashesOf = this.nets.map((net) => this.layout.clashesOf(net));
    for (const node of clashesOf.flat()) {
      // Each clash is seen from both sides.
      price[node] += PRICE.rise / 2;
      grudge[node] += GRUDGE.rise / 2;
    }
    if (withFeuds) this.noteFeuds(clashesOf);
    return [...new Set(clashesOf.flat())];
  }

  private noteFeuds(clashesOf: readonly number[][]): void {
    const { claimant, feuds } = this;
    const { start, items } = this.layout.graph.rivals;
    for (const feud of feuds) {
      for (const [foe, heat] of feud) {
        if (heat > FEUD.fall) feud.set(foe, heat - FEUD.fall);
        else feud.delete(foe);
      }
    }
    claimant.fill(-1);
    for (const [net, clashes] of clashesOf.entries()) {
      const foes = new Set(clashes.map((node) => claimant[node]).filter((foe) => foe >= 0));
      for (const foe of foes) {
        const heat = (feuds[net].get(foe) ?? 0) + FEUD.rise;
        feuds[net].set(foe, heat);
        feuds[foe].set(net, heat);
      }
      for (const node of clashes) for (let at = start[node]; at < start[node + 1]; at++) claimant[items[at]] = net;
    }
  }
}

/** A few clashes often yield in the end. Many never do. */
function patienceWith(clashes: number): number {
  if (clashes <= 6) return 4;
  return clashes <= 16 ? 2 : 0.7;
}

// The genetic search of Feng, Ma and Du. An individual is a legal routing in shapes, and a net's shapes are its genes.
// A child takes each net from the parent on its side of a random line; the shapes that then clash choose other
// coordinates and layers, and a few more do so as its mutation.
import type { Random } from "../../base/random.js";
import { buildGraph } from "../graph/builder.js";
import type { Graph } from "../graph/graph.js";
import { NO_TREE, routingOf, type Tree } from "../graph/tree.js";
import type { Region } from "../model/region.js";
import type { Routing } from "../model/routing.js";
import { Unsolvable } from "../model/unsolvable.js";
import type { Costs } from "../negotiated/costs.js";
import { Improvement } from "../negotiated/improvement.js";
import { Layout } from "../negotiated/layout.js";
import { Negotiation } from "../negotiated/negotiation.js";
import { isDue, type Stop } from "../run/stop.js";
import { ShapeSearch } from "./shape-search.js";

export interface Island extends Costs {
  readonly region: Region;
  readonly seed: number;
  readonly population: number;
  readonly children: number;
  readonly stop: Stop;
}

interface Individual {
  readonly trees: readonly Tree[];
  readonly cost: number;
}

const FOUNDING = { rounds: 30, work: 3e6 };
const REPAIR = { rounds: 12, work: 1e6, isSettled: true };
/** In searches for each net. */
const MUTATION = 12;

export function evolve(island: Island): { routing: Routing; cost: number } | undefined {
  const breeder = new Breeder(buildGraph(island.region, { ...island, overhang: 0 }), island);
  const { random } = breeder;
  const population: Individual[] = [];
  for (let tries = 0; tries < 2 * island.population && population.length < island.population; tries++) {
    const founder = breeder.raised(
      breeder.graph.nets.map(() => NO_TREE),
      FOUNDING,
    );
    if (founder) population.push(founder);
  }
  const winner = (): Individual =>
    population[Math.min(random.below(population.length), random.below(population.length))];
  for (let born = 0; born < island.children && population.length > 0 && !isDue(island.stop); born++) {
    population.sort((one, other) => one.cost - other.cost);
    const child = breeder.raised(breeder.crossed(winner(), winner()), REPAIR);
    const isNew = child && population.every(({ cost }) => cost !== child.cost);
    if (isNew && population.push(child) > island.population)
      population.sort((one, other) => one.cost - other.cost).pop();
  }
  const best = population.sort((one, other) => one.cost - other.cost).at(0);
  return best && { routing: routingOf(breeder.graph, best.trees), cost: best.cost };
}

class Breeder {
  readonly random: Random;
  private readonly layout: Layout;

  constructor(
    readonly graph: Graph,
    private readonly island: Island,
  ) {
    this.layout = new Layout(graph, island.seed, { crosstalkCost: island.crosstalkCost, Finder: ShapeSearch });
    this.random = this.layout.random;
  }

  crossed(one: Individual, other: Individual): Tree[] {
    const { graph, random } = this;
    const axis = random.fraction() < 0.5 ? graph.x : graph.y;
    const middles = graph.pinsOf.map((pins) => pins.reduce((sum, pin) => sum + axis[pin], 0) / pins.length);
    const line = middles[random.below(middles.length)];
    return middles.map((middle, net) => (middle < line ? one : other).trees[net]);
  }

  /** Nothing if its clashes cannot be settled. */
  raised(trees: readonly Tree[], pace: typeof FOUNDING): Individual | undefined {
    const { layout, graph } = this;
    const isStopped = (): boolean => isDue(this.island.stop);
    layout.restart(trees);
    try {
      if (new Negotiation(layout).run(pace, isStopped) > 0) return undefined;
      return new Improvement(layout).run(MUTATION * graph.nets.length * graph.nodeCount, isStopped);
    } catch (error) {
      // A net that no shape can join proves nothing about the region.
      throw error instanceof Unsolvable ? new Unsolvable(`${error.message}, in shapes of up to six segments`) : error;
    }
  }
}

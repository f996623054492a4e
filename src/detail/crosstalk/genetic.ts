// The genetic search of Feng, Ma and Du. An individual is a legal routing in shapes, and a net's shapes are its genes.
// A child takes each net from the parent on its side of a random line; the shapes that then conflict choose other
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
import { Negotiation } from "../negotiated/negotiation.js";
import { RoutingState } from "../negotiated/routing-state.js";
import { type Stop, shouldStop } from "../run/stop.js";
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

const INITIAL_SCHEDULE = { rounds: 30, work: 3e6 };
const REPAIR_SCHEDULE = { rounds: 12, work: 1e6, isRepair: true };
/** In searches for each net. */
const MUTATION = 12;

export function evolve(island: Island): { routing: Routing; cost: number } | undefined {
  const breeder = new Breeder(buildGraph(island.region, { ...island, overhang: 0 }), island);
  const { random } = breeder;
  const population: Individual[] = [];
  for (let tries = 0; tries < 2 * island.population && population.length < island.population; tries++) {
    const individual = breeder.legalised(
      breeder.graph.nets.map(() => NO_TREE),
      INITIAL_SCHEDULE,
    );
    if (individual) population.push(individual);
  }
  const tournament = (): Individual =>
    population[Math.min(random.below(population.length), random.below(population.length))];
  for (
    let generation = 0;
    generation < island.children && population.length > 0 && !shouldStop(island.stop);
    generation++
  ) {
    population.sort((one, other) => one.cost - other.cost);
    const child = breeder.legalised(breeder.crossover(tournament(), tournament()), REPAIR_SCHEDULE);
    const isNew = child && population.every(({ cost }) => cost !== child.cost);
    if (isNew && population.push(child) > island.population)
      population.sort((one, other) => one.cost - other.cost).pop();
  }
  const best = population.sort((one, other) => one.cost - other.cost).at(0);
  return best && { routing: routingOf(breeder.graph, best.trees), cost: best.cost };
}

class Breeder {
  readonly random: Random;
  private readonly state: RoutingState;

  constructor(
    readonly graph: Graph,
    private readonly island: Island,
  ) {
    this.state = new RoutingState(graph, island.seed, { crosstalkCost: island.crosstalkCost, Finder: ShapeSearch });
    this.random = this.state.random;
  }

  crossover(one: Individual, other: Individual): Tree[] {
    const { graph, random } = this;
    const axis = random.fraction() < 0.5 ? graph.x : graph.y;
    const middles = graph.pinsOf.map((pins) => pins.reduce((sum, pin) => sum + axis[pin], 0) / pins.length);
    const line = middles[random.below(middles.length)];
    return middles.map((middle, net) => (middle < line ? one : other).trees[net]);
  }

  /** Negotiates and then mutates the trees. Nothing if their conflicts cannot be resolved. */
  legalised(trees: readonly Tree[], schedule: typeof INITIAL_SCHEDULE): Individual | undefined {
    const { state, graph } = this;
    const isStopped = (): boolean => shouldStop(this.island.stop);
    state.restart(trees);
    try {
      if (new Negotiation(state).run(schedule, isStopped) > 0) return undefined;
      return new Improvement(state).run(MUTATION * graph.nets.length * graph.nodeCount, isStopped);
    } catch (error) {
      // A net that no shape can join proves nothing about the region.
      throw error instanceof Unsolvable ? new Unsolvable(`${error.message}, in shapes of up to six segments`) : error;
    }
  }
}

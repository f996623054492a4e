// The default method: seeded attempts on the pool, and for a channel a search for the least height.
import { sharedInts } from "../../base/arrays.js";
import { scramble } from "../../base/random.js";
import { densityOf, leastTracks } from "../model/channel-measures.js";
import { layerCount, layersFor, type Region, withHeight } from "../model/region.js";
import type { Routing } from "../model/routing.js";
import { Unsolvable } from "../model/unsolvable.js";
import type { Effort, Settings } from "../run/settings.js";
import { shouldStop } from "../run/stop.js";
import type { TaskPool } from "../run/task-pool.js";
import type { Attempt, Success } from "./attempt.js";
import { costsOf } from "./costs.js";
import { requireMasksForPins } from "./pin-masks.js";

interface Budget extends Required<Pick<Attempt, "schedule" | "improvement">> {
  readonly restarts: number;
}

/** Work is counted in nodes that searches expand. */
const BUDGETS: Record<Effort, Budget> = {
  fast: { restarts: 2, schedule: { rounds: 40, work: 3e6 }, improvement: { perStep: 300, most: 3e6 } },
  default: { restarts: 4, schedule: { rounds: 120, work: 20e6 }, improvement: { perStep: 10_000, most: 15e6 } },
  high: { restarts: 16, schedule: { rounds: 200, work: 60e6 }, improvement: { perStep: 40_000, most: 80e6 } },
};

/** A region of fixed size cannot grow, so it gets this many sets of restarts. */
const SETS_AT_FIXED_SIZE = 3;
const TALLER_TRIES = 8;

/** A routing, with the columns beyond the channel's ends that it was allowed. */
export interface Found {
  readonly routing: Routing;
  readonly overhang: number;
}

export async function routeNegotiated(region: Region, settings: Settings, pool: TaskPool): Promise<Found> {
  if (region.patterning) requireMasksForPins(region, region.patterning);
  const search = new Search(region, settings, pool);
  const height = region.kind === "channel" ? settings.tracks : region.height;
  return height === undefined ? search.inFewestTracks() : search.inHeight(height);
}

class Search {
  private readonly budget: Budget;
  private attempts = 0;
  /** Why the last attempts failed, if they did. */
  private failureReason = "";

  constructor(
    private readonly region: Region,
    private readonly settings: Settings,
    private readonly pool: TaskPool,
  ) {
    this.budget = BUDGETS[settings.effort];
  }

  async inHeight(height: number): Promise<Found> {
    const { region, settings, budget } = this;
    if (region.kind === "channel" && height < leastTracks(region))
      throw new Unsolvable(`the channel needs at least ${leastTracks(region)} tracks on these layers`, true);
    for (let set = 0; set < SETS_AT_FIXED_SIZE; set++) {
      const overhang = settings.overhang ?? set;
      const routing = await this.bestOf(this.restarts(height, overhang).map((each) => ({ ...each, ...budget })));
      if (routing) return { routing, overhang };
      if (shouldStop(settings.stop)) break;
    }
    throw this.failure(`in ${height} tracks`);
  }

  async inFewestTracks(): Promise<Found> {
    const { region, settings } = this;
    const least = leastTracks(region);
    // As a rule one layer is taken up by the vertical wires.
    const trunkLayers = Math.max(1, Math.min(layersFor(region, "H").length, layerCount(region) - 1));
    let height = Math.max(least, Math.ceil(densityOf(region) / trunkLayers));
    let untried = least;
    for (let tries = 0; ; tries++) {
      // Columns beyond the ends are a last resort.
      const overhang = settings.overhang ?? Math.max(0, tries - 1);
      const found = await this.firstOf(height, overhang);
      if (found) {
        const lowest = await this.lowered(found, overhang, overhang > 0 ? least : untried);
        return { routing: await this.improved(lowest, overhang), overhang };
      }
      if (tries === TALLER_TRIES || shouldStop(settings.stop)) throw this.failure(`in up to ${height} tracks`);
      untried = height + 1;
      height += Math.ceil(1.6 ** tries * Math.max(0.5, height / 40));
    }
  }

  private async lowered(found: Success, overhang: number, least: number): Promise<Success> {
    const { height } = found.routing;
    const lower =
      height > least && !shouldStop(this.settings.stop) ? await this.firstOf(height - 1, overhang) : undefined;
    return lower ? this.lowered(lower, overhang, least) : found;
  }

  /** The first restart that finds a routing. */
  private async firstOf(height: number, overhang: number): Promise<Success | undefined> {
    const winner = sharedInts(1).fill(this.budget.restarts);
    const racers = this.restarts(height, overhang).map((each, rank) => ({ ...each, race: { rank, winner } }));
    return (await this.run(racers))[0];
  }

  private async improved({ routing, trees: start }: Success, overhang: number): Promise<Routing> {
    const { improvement } = this.budget;
    const attempts = this.restarts(routing.height, overhang).map((each) => ({ ...each, start, improvement }));
    return (await this.bestOf(attempts)) ?? routing;
  }

  private async bestOf(attempts: readonly Attempt[]): Promise<Routing | undefined> {
    return (await this.run(attempts)).sort((one, other) => one.cost - other.cost)[0]?.routing;
  }

  private async run(attempts: readonly Attempt[]): Promise<Success[]> {
    try {
      const outcomes = await this.pool.map("attempt", attempts);
      const conflicts = Math.min(...outcomes.map((outcome) => ("conflicts" in outcome ? outcome.conflicts : 0)));
      this.failureReason = `nets still clash at ${conflicts} point${conflicts === 1 ? "" : "s"}`;
      return outcomes.filter((outcome) => "routing" in outcome);
    } catch (error) {
      // A net that is blocked may find a path in a larger channel.
      if (!(error instanceof Unsolvable && error.infeasible && this.region.kind === "channel")) throw error;
      this.failureReason = `${error.message},`;
      return [];
    }
  }

  private restarts(height: number, overhang: number): Attempt[] {
    const { settings, budget } = this;
    const region = withHeight(this.region, height);
    return Array.from({ length: budget.restarts }, () => {
      const seed = scramble(settings.seed) + this.attempts++;
      return { region, overhang, ...costsOf(region, settings), seed, schedule: budget.schedule, stop: settings.stop };
    });
  }

  private failure(where: string): Unsolvable {
    if (shouldStop(this.settings.stop)) return new Unsolvable("it was stopped before it had found a routing");
    return new Unsolvable(
      `${this.failureReason} ${where}; more --layers or --effort may help, and for a small region --method exact can tell`,
    );
  }
}

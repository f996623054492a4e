// A cost model that the source does not know of must route a design with no change but in `costModelOf`.
import { expect, test, vi } from "vitest";
import { Random } from "../../src/base/random.ts";
import { MAX_CONGESTION_COST } from "../../src/router/cost/cost-model.ts";
import { costModelOf } from "../../src/router/cost/cost-models.ts";
import { UNIT } from "../../src/router/cost/cost-rule.ts";
import { hardCapacity, NegotiatedCongestion } from "../../src/router/cost/hard-capacity.ts";
import { alternating, designText } from "../support/designs.js";
import { fileWith } from "../support/files.js";
import { routeInline } from "../support/inline.js";

vi.mock("../../src/router/cost/cost-models.ts", () => ({ costModelOf: vi.fn() }));

const PARTS = 8;

/** Negotiated as usual, and on top each edge costs the square of its demand. */
class SmoothCongestion extends NegotiatedCongestion {
  constructor(edges, weight) {
    super(edges);
    Object.assign(this, { edges, weight });
  }

  at(edge, layer, slack, demand) {
    const [before, after] = [0, demand].map(
      (added) => (this.edges.capacity[edge] - slack + added) / this.edges.pitch[layer],
    );
    const smooth = Math.round(this.weight * UNIT * (after * after - before * before));
    return Math.min(MAX_CONGESTION_COST, super.at(edge, layer, slack, demand) + Math.max(0, smooth));
  }
}

const thirdModel =
  ({ weight = 0.05, viaDemand = 0.5 } = {}) =>
  ({ grid }) => ({
    ...hardCapacity(grid),
    viaDemand,
    resolution: PARTS,
    layerCapacity: (capacity) => PARTS * capacity,
    congestionOn: (edges) => new SmoothCongestion(edges, weight),
  });

function randomDesign(count, seed = 1) {
  const random = new Random(seed);
  const pin = () => [random.below(12), random.below(12)];
  const nets = Array.from({ length: count }, () => Array.from({ length: 2 + random.below(3) }, pin));
  return fileWith(designText({ width: 12, height: 12, layers: alternating(4, 3), nets }));
}

async function routeUnder(model, design, options) {
  costModelOf.mockImplementation(model);
  let graph;
  const afterJob = (name, input) => {
    if (name === "attach") graph = input.state.graph;
  };
  const { summary, text } = await routeInline(design, { ...options, hooks: { afterJob } });
  const tracksUsed =
    graph.capacity.reduce((sum, capacity, edge) => sum + capacity - graph.slack[edge], 0) / graph.pitch[0];
  return { summary, text, tracksUsed, overfullEdges: graph.slack.filter((slack) => slack < 0).length };
}

test("PROBE", async () => {
  const out = [];
  for (const n of [40, 60, 75, 90])
    for (const seed of [1, 2]) {
      const d = randomDesign(n, seed);
      const row = [n, seed];
      for (const m of [
        ({ grid }) => hardCapacity(grid),
        thirdModel({ viaDemand: 0 }),
        thirdModel({ viaDemand: 0.25 }),
        thirdModel(),
        thirdModel({ viaDemand: 1 }),
      ]) {
        const r = await routeUnder(m, d);
        row.push(`${r.summary.legal}/${r.summary.totalOverflow}/${r.overfullEdges}/${r.summary.wire}/${r.tracksUsed}`);
      }
      out.push(row.join("  "));
    }
  console.log(out.join("\n"));
});

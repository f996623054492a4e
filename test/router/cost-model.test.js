// A cost model that the source does not know of must route a design with no change but in `costModelOf`.
import { expect, test, vi } from "vitest";
import { Random } from "../../src/base/random.ts";
import { costModelOf } from "../../src/router/cost/cost-models.ts";
import { UNIT } from "../../src/router/cost/cost-rule.ts";
import { hardCapacity } from "../../src/router/cost/hard-capacity.ts";
import { alternating, designText } from "../support/designs.js";
import { fileWith } from "../support/files.js";
import { routeInline } from "../support/inline.js";

vi.mock("../../src/router/cost/cost-models.ts", () => ({ costModelOf: vi.fn() }));

const PARTS = 8;

/** On top of the negotiated costs, each edge costs the square of its demand. */
const smoothCongestion = (edges, weight) => (edge, layer, slack, demand) => {
  const [before, after] = [0, demand].map((added) => (edges.capacity[edge] - slack + added) / edges.pitch[layer]);
  return Math.max(0, Math.round(weight * UNIT * (after * after - before * before)));
};

const thirdModel =
  ({ weight = 0.05, viaDemand = 0.5 } = {}) =>
  ({ grid }) => ({
    ...hardCapacity(grid),
    viaDemand,
    resolution: PARTS,
    layerCapacity: (capacity) => PARTS * capacity,
    congestionOn: (edges) => smoothCongestion(edges, weight),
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
  const { summary } = await routeInline(design, { ...options, hooks: { afterJob } });
  const tracks = Array.from(graph.capacity, (capacity, edge) => (capacity - graph.slack[edge]) / graph.pitch[0]);
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  return { summary, tracksUsed: sum(tracks), sumOfSquares: sum(tracks.map((used) => used * used)) };
}

const hard = ({ grid }) => hardCapacity(grid);

test("a third model routes legally, and its vias take capacity", async () => {
  const design = randomDesign(40);
  const plain = await routeUnder(hard, design);
  const third = await routeUnder(thirdModel(), design);
  expect(plain.tracksUsed).toBe(plain.summary.wire);
  expect(third.summary).toMatchObject({ legal: true, faultCount: 0 });
  expect(third.tracksUsed).toBeGreaterThan(third.summary.wire);
});

test("its congestion cost decides the routes", async () => {
  const design = randomDesign(40);
  const [mild, steep] = [
    await routeUnder(thirdModel({ weight: 0, viaDemand: 0 }), design),
    await routeUnder(thirdModel({ weight: 1, viaDemand: 0 }), design),
  ];
  expect([mild.summary.legal, steep.summary.legal]).toEqual([true, true]);
  expect(steep.sumOfSquares).toBeLessThan(mild.sumOfSquares);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { NetRecords } from "../../src/design/net-records.ts";
import { GridGraph } from "../../src/router/graph/grid-graph.ts";
import { Tree } from "../../src/router/tree/tree.ts";
import { designText, smallDesigns, stepsOf } from "../support/designs.js";
import { fileWith } from "../support/files.js";
import { routeInline } from "../support/inline.js";

function demandOfTrees({ design, store, graph: data }) {
  const [graph, trees, tree] = [new GridGraph(data, design), new NetRecords(store.trees), new Tree()];
  const demand = new Int32Array(data.slack.length);
  for (let net = 0; net < design.nets.count; net++) {
    tree.load(trees, net);
    graph.selectNet(net);
    for (let node = 1; node < tree.size; node++) {
      for (let step = 0; step < tree.length(node); step++)
        demand[graph.firstEdge(tree, node) + step * data.slots] += graph.demand[tree.layer[node]];
    }
  }
  return demand;
}

const usageOf = ({ capacity, slack }) => capacity.map((value, edge) => value - slack[edge]);

test("after every round, the shared arrays hold the usage of the trees, and at the end that of the file", async () => {
  const options = fc.record({
    effort: fc.constantFrom("fast", "default", "high"),
    schedule: fc.constantFrom("tree", "paper"),
  });
  const designs = fc.oneof(smallDesigns(), smallDesigns({ widths: [1, 1, 2, 3] }));
  const property = fc.asyncProperty(designs, options, async (design, { effort, schedule }) => {
    let state;
    const afterJob = (name, input) => {
      if (name === "attach") state = input.state;
      if (name === "route") expect(usageOf(state.graph).join()).toBe(demandOfTrees(state).join());
    };
    const { summary, text } = await routeInline(fileWith(designText(design)), {
      effort,
      schedule,
      congestionRounds: 40,
      hooks: { afterJob },
    });
    expect(summary.faults).toEqual([]);
    const { graph } = state;
    const written = new Int32Array(graph.slack.length);
    for (const [name, steps] of stepsOf(text)) {
      for (const [x, y, layer, axis] of steps.filter((step) => step[3] < 2)) {
        const planar = axis === 0 ? y * design.width + x : (design.width + x) * design.height + y;
        written[planar * graph.slots + graph.slotLayers[axis].indexOf(layer - 1)] += design.nets[name.slice(1)].width;
      }
    }
    expect(written).toEqual(usageOf(graph));
  });
  await fc.assert(property, { seed: 1, numRuns: 120 });
});

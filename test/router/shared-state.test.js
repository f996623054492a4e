import fc from "fast-check";
import { expect, test } from "vitest";
import { planarEdge, planarEdgeCount } from "../../src/design/grid.ts";
import { SliceTask } from "../../src/runtime/routing-job.ts";
import { Task } from "../../src/wasm/generated/constants.ts";
import { designText, smallDesigns, stepsOf } from "../support/designs.js";
import { fileWith } from "../support/files.js";
import { routeInline } from "../support/inline.js";
import { PlainTree, stepsOf as stepsOfTree } from "../support/plain-tree.js";
import { range } from "../support/seeds.js";
import { kernelsOn } from "../support/test-kernels.js";

const CHANGING = [Task.routeLocal, Task.routeCrossing, Task.commit, Task.commitContested, Task.takeLowestLayers];

const edgeOf = (graph, { x, y, direction, layer }) =>
  planarEdge(graph, direction, x, y) * graph.slots + graph.slotLayers[direction].indexOf(layer);

/** By edge, the free capacity with the demand of some wires given back. A wire is a unit step with its demand. */
function capacityBehind({ graph }, { calls }, wires) {
  const capacity = Int32Array.from({ length: planarEdgeCount(graph) * graph.slots }, (_, edge) =>
    calls.realFreeOn(edge),
  );
  for (const wire of wires) capacity[edgeOf(graph, wire)] += wire.demand;
  return capacity.join();
}

const wiresOfTrees = ({ design }, kernels) =>
  range(0, design.nets.count - 1).flatMap((net) =>
    stepsOfTree(PlainTree.from(kernels, kernels.calls.loadTree(net))).map((step) => ({
      ...step,
      demand: kernels.calls.demandOf(net, step.layer),
    })),
  );

const wiresOfFile = (text, { nets }) =>
  [...stepsOf(text)].flatMap(([name, steps]) =>
    steps
      .filter(([, , , axis]) => axis < 2)
      .map(([x, y, layer, direction]) => ({ x, y, direction, layer: layer - 1, demand: nets[name.slice(1)].width })),
  );

test("after every round, the shared arrays hold the usage of the trees, and at the end that of the file", async () => {
  const options = fc.record({
    effort: fc.constantFrom("fast", "default", "high"),
    schedule: fc.constantFrom("tree", "paper"),
  });
  const designs = fc.oneof(smallDesigns(), smallDesigns({ widths: [1, 1, 2, 3] }));
  const property = fc.asyncProperty(designs, options, async (design, { effort, schedule }) => {
    let [state, kernels, capacity] = [];
    const afterJob = (name, input, steps) => {
      if (name !== "route") return;
      if (input.store !== state?.store) kernels = kernelsOn(input.store);
      state = input;
      kernels.calls.catchUp();
      if (steps[0].kind === SliceTask.openEdges) capacity = capacityBehind(state, kernels, []);
      else if (steps.some(({ kind }) => CHANGING.includes(kind)))
        expect(capacityBehind(state, kernels, wiresOfTrees(state, kernels))).toBe(capacity);
    };
    const { summary, text } = await routeInline(fileWith(designText(design)), {
      effort,
      schedule,
      congestionRounds: 40,
      hooks: { afterJob },
    });
    expect(summary.faults).toEqual([]);
    expect(capacityBehind(state, kernels, wiresOfFile(text, design))).toBe(capacity);
  });
  await fc.assert(property, { seed: 1, numRuns: 120 });
});

import { expect, test } from "vitest";
import { stepsOf } from "../support/plain-tree.js";
import { LAYERED, PLANAR } from "../support/random-designs.js";
import { Scene } from "../support/scene.js";
import { forSeeds, pick, range } from "../support/seeds.js";

/** A straight run of edges on one layer. */
function randomWire(scene) {
  const { random, graph } = scene;
  const { x, y, direction, edge } = pick(random, scene.edges);
  const length = 1 + random.below(direction ? graph.height - 1 - y : graph.width - 1 - x);
  return { net: random.below(50), edges: range(0, length - 1).map((step) => edge + step * graph.slots) };
}

test.each([PLANAR, LAYERED])("on %s, the index names the nets on each edge, as wires come and go", (kind) => {
  forSeeds(5, (random) => {
    const scene = new Scene(random, kind);
    const { kernels, calls } = scene;
    // The second index takes the place of the first.
    for (const turns of [2000, 100]) {
      const wires = scene.nets.flatMap((net) => {
        const tree = scene.routeOf(net);
        const edgesOf = (node) => stepsOf(tree, [node]).map((step) => scene.edgeOf(step));
        return range(1, tree.size - 1).map((node) => ({ net, edges: edgesOf(node) }));
      });
      const expectNetsOn = ({ edge }) => {
        const over = wires.filter(({ edges }) => edges.includes(edge));
        expect([...kernels.values(calls.netsOn(edge))].sort()).toEqual([...new Set(over.map(({ net }) => net))].sort());
      };
      expect(calls.openTracker()).toBe(1);
      calls.countWires(0, scene.nets.length);
      expect(calls.layOutWireIndex()).toBe(1);
      calls.indexWires(0, scene.nets.length);
      for (const edge of scene.edges) expectNetsOn(edge);
      for (let turn = 0; turn < turns; turn++) {
        const isGoing = wires.length > 0 && random.below(5) < 2;
        const [{ net, edges }] = isGoing ? wires.splice(random.below(wires.length), 1) : [randomWire(scene)];
        if (!isGoing) wires.push({ net, edges });
        calls.shiftWire(net, edges[0], isGoing ? -edges.length : edges.length);
        expectNetsOn(pick(random, scene.edges));
      }
      for (const edge of scene.edges) expectNetsOn(edge);
    }
  });
});

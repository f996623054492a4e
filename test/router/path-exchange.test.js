import { describe, expect, test } from "vitest";
import { inUnits } from "../../src/router/cost/cost-rule.ts";
import { PathExchange } from "../../src/router/search/path-exchange.ts";
import {
  BLOCKED,
  endsOf,
  forSeeds,
  holds,
  KINDS,
  LAYERED,
  PLANAR,
  pick,
  pointsIn,
  range,
  Scene,
  stepsOf,
  sum,
  VIA_DEMAND,
} from "../support/graphs.js";

const EVERY_LINE = { name: "exchange", parts: "paths", margin: 8, lines: 64, leastGain: 0, temperature: 0 };

/** Returns a function that proposes a route for a net. All nets share one search, as on a thread. */
function proposerFor(scene, method) {
  const exchange = new PathExchange(scene.newKernels());
  exchange.configure({ ...EVERY_LINE, ...method }, 1);
  return (net) => {
    scene.graph.selectNet(net);
    return exchange.propose(net, scene.routeOf(net));
  };
}

const randomMethod = (random, kind) => ({
  parts: pick(random, ["paths", "overflowing paths", "junctions", ...(kind === BLOCKED ? ["blocked stacks"] : [])]),
  margin: random.below(4),
  lines: pick(random, [1, 2, 64]),
});

/** The cheapest tree for up to three pins joins them at one point. */
function leastCost(scene, net, margin) {
  const box = scene.boxAround(scene.routeOf(net), margin);
  const stepCost = scene.stepCosts(net, scene.slackWithout(net));
  const fromPins = scene.pins[net].map(([[x, y, layer]]) =>
    scene.distancesFrom([[x, y, scene.pinLayer(layer)]], box, stepCost),
  );
  const points = pointsIn({ ...box, low: 0, high: scene.data.layers - 1 });
  return Math.min(...points.map((point) => sum(fromPins.map((costTo) => costTo(point)))));
}

const describeTree = (tree) => tree && JSON.stringify(stepsOf(tree));

// With via demand a search only estimates what vias cost, and the committer decides.
describe.each([PLANAR, LAYERED, BLOCKED])("on %s", (kind) => {
  test.each([
    [2, "paths"],
    [3, "junctions"],
  ])("a net of %i pins gets the cheapest route in its footprint from its %s, if that gains enough", (pins, parts) => {
    const changed = forSeeds(20, (random) => {
      const scene = new Scene(random, kind, { pins });
      const [margin, leastGain] = [random.below(3), pick(random, [0, 3])];
      const propose = proposerFor(scene, { parts, margin, leastGain });
      return scene.nets.map((net) => {
        const [least, present] = [leastCost(scene, net, margin), scene.costOf(net, scene.routeOf(net))];
        const route = propose(net);
        expect(route && scene.costOf(net, route)).toBe(least < present - inUnits(leastGain) ? least : undefined);
        return route !== undefined;
      });
    });
    expect(new Set(changed.flat()).size).toBe(2);
  });

  test("a proposal is cheaper than the route that it replaces", () => {
    const gains = forSeeds(50, (random) => {
      const scene = new Scene(random, kind, { hasChoices: random.below(2) });
      const propose = proposerFor(scene, randomMethod(random, kind));
      return scene.nets.flatMap((net) => {
        const route = propose(net);
        return route ? scene.costOf(net, scene.routeOf(net)) - scene.costOf(net, route) : [];
      });
    }).flat();
    expect(gains.length).toBeGreaterThan(100);
    expect(Math.min(...gains)).toBeGreaterThan(0);
  });
});

describe.each(KINDS)("on %s, at any temperature", (kind) => {
  const anyMethod = (random) => ({ ...randomMethod(random, kind), temperature: pick(random, [0, 3]) });

  test("a proposal is one tree that reaches every pin within the footprint, and nothing is written", () => {
    const proposals = forSeeds(40, (random) => {
      const scene = new Scene(random, kind, { hasChoices: random.below(2) });
      const method = anyMethod(random);
      const [propose, before] = [proposerFor(scene, method), scene.snapshot()];
      const changed = scene.nets.filter((net) => {
        const footprint = scene.boxAround(scene.routeOf(net), method.margin);
        const route = propose(net);
        if (!route) return false;
        expect(scene.faultsOf(net, route)).toEqual([]);
        expect(scene.stacksOf(route).filter((stack) => !holds(footprint, stack))).toEqual([]);
        const isReached = ([x, y, layer]) =>
          range(0, route.size - 1).some(
            (node) =>
              route.x[node] === x && route.y[node] === y && route.pinLow[node] <= layer && layer <= route.pinHigh[node],
          );
        expect(scene.pins[net].filter((points) => !points.some(isReached))).toEqual([]);
        return true;
      });
      expect(scene.snapshot()).toEqual(before);
      return changed.length;
    });
    expect(sum(proposals)).toBeGreaterThan(80);
  });

  test("a proposal depends neither on the edges outside the footprint nor on the nets searched before", () => {
    forSeeds(25, (random) => {
      const scene = new Scene(random, kind);
      const method = anyMethod(random);
      const expected = describeTree(proposerFor(scene, method)(0));
      const footprint = scene.boxAround(scene.routeOf(0), method.margin);
      // A via with demand takes from the edges on both sides of its tile.
      const endsNeeded = kind === VIA_DEMAND ? 1 : 2;
      for (const edge of scene.edges) {
        if (endsOf(edge).filter((end) => holds(footprint, end)).length < endsNeeded)
          scene.data.slack[edge.edge] += pick(random, [-3, 3]) * scene.data.pitch[edge.layer];
      }
      scene.updateCosts();
      const propose = proposerFor(scene, method);
      propose(1);
      expect(describeTree(propose(0))).toBe(expected);
    });
  });
});

test.each([PLANAR, LAYERED])("on %s, a search for overflowing paths leaves a net without any alone", (kind) => {
  const spared = forSeeds(30, (random) => {
    const scene = new Scene(random, kind, { pins: 2 });
    const [overflowing, all] = ["overflowing paths", "paths"].map((parts) => proposerFor(scene, { parts }));
    return scene.nets.filter((net) => {
      const overflows = scene.usesOf(net, scene.routeOf(net)).some(({ edge }) => scene.data.slack[edge] < 0);
      const better = all(net);
      expect(describeTree(overflowing(net))).toBe(overflows ? describeTree(better) : undefined);
      return better && !overflows;
    }).length;
  });
  expect(sum(spared)).toBeGreaterThan(0);
});

import { describe, expect, test } from "vitest";
import { FORBIDDING, UNIT } from "../../src/router/cost/cost-rule.ts";
import { ANY_COST, Committer } from "../../src/router/graph/committer.ts";
import { BLOCKED, forSeeds, KINDS, LAYERED, PLANAR, pick, Scene, sum } from "../support/graphs.js";

const CHANGES = 8;
const AMPLE = 2 ** 30;

function committerOf(scene) {
  const kernels = scene.newKernels();
  const committer = new Committer(scene.graph, kernels);
  const note = (net, route, isPlaced) => {
    kernels.fetchGiven(net, route, scene.store.trees);
    committer.compare(isPlaced);
  };
  return Object.assign(committer, { note });
}

/** Notes a change to a net: other layers for its shape, which keeps some wires, or another shape. */
function randomChange(scene, committer, net = pick(scene.random, scene.nets)) {
  const route = scene.randomRoute(net, scene.random.below(2) ? undefined : scene.randomShape());
  scene.graph.selectNet(net);
  committer.note(net, route, true);
  return { net, route };
}

const addedBy = (scene, { net, route }) => scene.costOf(net, route) - scene.costOf(net, scene.routeOf(net));

function apply(scene, committer, { net, route }, allowance) {
  scene.graph.selectNet(net);
  const isMade = committer.apply(allowance);
  if (isMade) scene.keep(net, route);
  return isMade;
}

/** The change is refused just under what it adds, and leaves no trace; at that allowance it is made. */
function expectToAdd(scene, committer, change, added) {
  if (added > 0) {
    const before = scene.snapshot();
    expect(apply(scene, committer, change, added - 1)).toBe(false);
    expect(scene.snapshot()).toEqual(before);
  }
  expect(apply(scene, committer, change, Math.max(0, added))).toBe(true);
}

function expectArraysToMatchRoutes(scene) {
  const { data, edges, congestion } = scene;
  const slack = scene.recountSlack();
  expect(data.slack.join()).toBe(slack.join());
  const costAt = ({ edge, layer }, freed) =>
    congestion.at(edge, layer, slack[edge] + freed * data.pitch[layer], data.pitch[layer]);
  expect(
    edges.filter((at) => data.congestion[at.edge] !== costAt(at, 0) || data.lastCongestion[at.edge] !== costAt(at, 1)),
  ).toEqual([]);
}

describe.each(KINDS)("on %s", (kind) => {
  test("slack and stored congestion costs equal recomputed ones, from the first route through every change", () => {
    forSeeds(20, (random) => {
      const scene = new Scene(random, kind);
      const committer = committerOf(scene);
      scene.data.slack.set(scene.data.capacity);
      scene.updateCosts();
      for (const net of scene.nets) {
        scene.graph.selectNet(net);
        committer.note(net, scene.routeOf(net), false);
        expect(committer.apply(ANY_COST)).toBe(true);
      }
      expectArraysToMatchRoutes(scene);
      for (let turn = 0; turn < CHANGES; turn++) {
        apply(scene, committer, randomChange(scene, committer), pick(random, [0, ANY_COST]));
        expectArraysToMatchRoutes(scene);
      }
    });
  });

  test("a change is made just if its cost less its credit is within the allowance, and else leaves no trace", () => {
    forSeeds(20, (random) => {
      const scene = new Scene(random, kind);
      const committer = committerOf(scene);
      for (let turn = 0; turn < CHANGES; turn++) {
        const change = randomChange(scene, committer);
        const credit = pick(random, [0, 0, 3 * UNIT, -20 * UNIT]);
        committer.credit(credit);
        expectToAdd(scene, committer, change, addedBy(scene, change) - credit);
      }
    });
  });

  test("changes that were noted together are each weighed at the costs of their own turn", () => {
    forSeeds(15, (random) => {
      const scene = new Scene(random, kind);
      const [searcher, committer, before] = [committerOf(scene), committerOf(scene), scene.snapshot()];
      const changes = scene.nets.map((net) => {
        const change = randomChange(scene, searcher, net);
        searcher.store(scene.store.changes, net);
        return change;
      });
      expect(scene.snapshot()).toEqual(before);
      for (const change of changes) {
        committer.load(scene.store.changes, change.net);
        expectToAdd(scene, committer, change, addedBy(scene, change));
      }
      expectArraysToMatchRoutes(scene);
    });
  });
});

test.each([PLANAR, LAYERED, BLOCKED])(
  "on %s, a forbidding penalty bars just the changes that add overflow, whatever the allowance",
  (kind) => {
    const overflowOf = (slack) => sum([...slack].map((free) => Math.max(0, -free)));
    const barred = forSeeds(20, (random) => {
      const scene = new Scene(random, kind, { rule: { penalty: FORBIDDING } });
      const committer = committerOf(scene);
      return scene.nets.map((net) => {
        const change = randomChange(scene, committer, net);
        const slack = scene.slackWithout(net);
        for (const { edge, demand } of scene.usesOf(net, change.route)) slack[edge] -= demand;
        const [addsOverflow, before] = [overflowOf(slack) > overflowOf(scene.data.slack), scene.snapshot()];
        expect(apply(scene, committer, change, AMPLE)).toBe(!addsOverflow);
        if (addsOverflow) {
          expect(scene.snapshot()).toEqual(before);
          expect(apply(scene, committer, change, ANY_COST)).toBe(true);
        }
        return addsOverflow;
      });
    });
    expect(new Set(barred.flat()).size).toBe(2);
  },
);

test("where boundaries are held, a layer may overflow, but no change adds to what a boundary lacks in all", () => {
  const outcomes = forSeeds(60, (random) => {
    const scene = new Scene(random, LAYERED, { rule: { holdsBoundaries: true } });
    const { data } = scene;
    if (data.isMixed) return [];
    const committer = committerOf(scene);
    const freeOn = (slack, planar) => sum([...slack.subarray(planar * data.slots, (planar + 1) * data.slots)]);
    const boundaries = [...new Set(scene.edges.map(({ edge }) => Math.floor(edge / data.slots)))];
    const lacking = (slack) => sum(boundaries.map((planar) => Math.max(0, -freeOn(slack, planar))));
    const overflow = (slack) => sum([...slack].map((free) => Math.max(0, -free)));
    return scene.nets.map((net) => {
      const change = randomChange(scene, committer, net);
      const slack = scene.slackWithout(net);
      for (const { edge, demand } of scene.usesOf(net, change.route)) slack[edge] -= demand;
      const [isBarred, fillsLayer] = [lacking, overflow].map((measure) => measure(slack) > measure(data.slack));
      expect(apply(scene, committer, change, AMPLE)).toBe(!isBarred);
      for (const { edge } of scene.edges)
        expect(data.congestion[edge] >= FORBIDDING * UNIT).toBe(freeOn(data.slack, Math.floor(edge / data.slots)) <= 0);
      if (isBarred) return "barred";
      return fillsLayer ? "made, over a layer's capacity" : "made";
    });
  });
  expect(new Set(outcomes.flat()).size).toBe(3);
});

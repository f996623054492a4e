import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random } from "../../src/base/random.ts";
import { generate } from "../../src/generate/generate.ts";
import { Cutter } from "../../src/parallel/cutter.ts";
import { setDueCount } from "../../src/router/route-store.ts";
import { shareRound } from "../../src/router/shared-round.ts";
import { IDLE_ROUND } from "../../src/runtime/graph-handle.ts";
import { BOUNDS_WORDS, Task } from "../../src/wasm/generated/constants.ts";
import { alternating, designText } from "../support/designs.js";
import { fileWith, newPath } from "../support/files.js";
import { routeInline } from "../support/inline.js";
import { read } from "../support/reading.js";
import { congestedDesign, storeFor } from "../support/rounds.js";

/** For each step, all the steps that must be done before it. */
function ancestorsOf(steps) {
  const ancestors = [];
  for (const { after = [] } of steps) ancestors.push(new Set(after.flatMap((step) => [step, ...ancestors[step]])));
  return ancestors;
}

/** Runs a task, and returns the words of the graph that it has changed. */
function wordsChangedBy(run, edges) {
  const before = edges.slice();
  run();
  const changed = [];
  for (let word = 0; word < edges.length; word++) if (edges[word] !== before[word]) changed.push(word);
  return changed;
}

describe.each(["tree", "paper"])("under the %s schedule", (schedule) => {
  test("tasks that may run together never change the same edge, and a search against a snapshot changes none", async () => {
    let writers = new Map();
    const seen = { kinds: new Set(), sharedWords: 0 };
    const hooks = {
      aroundTask({ name, input, step, task, kind }, run) {
        // The lowest layers are taken side by side on purpose, by atomic additions.
        if (name !== "route" || kind >= Task.count || kind === Task.takeLowestLayers) return run();
        for (const word of wordsChangedBy(run, input.graph.edges)) {
          seen.kinds.add(kind);
          if (!writers.has(word)) writers.set(word, []);
          writers.get(word).push({ step, task });
        }
      },
      afterJob(_name, _input, steps) {
        const ancestors = ancestorsOf(steps);
        for (const [word, tasks] of writers) {
          for (let at = 1; at < tasks.length; at++) {
            seen.sharedWords++;
            if (!ancestors[tasks[at].step].has(tasks[at - 1].step)) throw new Error(`a race on word ${word}`);
          }
        }
        writers = new Map();
      },
    };
    const property = fc.asyncProperty(fc.nat(), fc.constantFrom(undefined, 3, 9), async (seed, regions) => {
      await routeInline(await congestedDesign(seed), { schedule, regions, hooks });
    });
    await fc.assert(property, { seed: 1, numRuns: 4 });
    expect(seen.sharedWords).toBeGreaterThan(10_000);
    const committing = [Task.routeLocal, Task.routeCrossing, Task.commit];
    expect(seen.kinds).toEqual(new Set([...committing, Task.updateCosts]));
  });

  test("the result is the same in whatever order the ready tasks run", async () => {
    const design = await congestedDesign(7);
    const random = new Random(1);
    const inOrder = await routeInline(design, { schedule });
    for (const pick of [(count) => count - 1, (count) => random.below(count)]) {
      expect((await routeInline(design, { schedule, hooks: { pick } })).text).toBe(inOrder.text);
    }
  });
});

/** Short nets that crowd towards one corner, and a few long ones. */
function skewedNets(count) {
  const random = new Random(5);
  return Array.from({ length: count }, (_, net) => {
    const span = net % 50 === 0 ? 60 : 2;
    const [x, y] = [0, 1].map(() => Math.floor(300 * random.fraction() ** 2));
    return { x, y, span, wire: 2 * span, vias: 1 + random.below(8) };
  });
}

const priorityOf = ({ vias, wire }) => vias / wire;

/** A round on a square grid in which all these nets are due. Each has a square as its bounding box. */
async function roundOver(nets, side, settings) {
  const text = designText({ width: side, height: side, layers: alternating(2, 9), nets: nets.map(() => [[0, 0]]) });
  const { store, graphs, kernels } = storeFor(await read(fileWith(text)));
  for (const [net, { x, y, span, wire, vias }] of nets.entries()) {
    store.bounds.set([(y << 16) | x, ((y + span) << 16) | (x + span), wire, vias], BOUNDS_WORDS * net);
    store.due[net] = net;
  }
  setDueCount(store, nets.length);
  shareRound(store, graphs.planar, IDLE_ROUND, { seed: -12345 });
  kernels.calls.catchUp();
  const cutter = new Cutter(kernels, store, settings);
  return {
    store,
    kernels,
    cutter,
    netsIn: ({ from, to }) => Array.from(store.order.subarray(from, to), (net) => nets[net]),
    plan() {
      const run = ({ kind, from, to, chunk }) => {
        for (let at = from; at < to; at += chunk) kernels.calls.runTask(kind, at, Math.min(to, at + chunk));
      };
      for (const step of cutter.cut(nets.length, false)) run(step);
      const steps = cutter.plan(nets.length);
      run(steps[0]);
      return steps;
    },
  };
}

test.each([
  ["tree", 4],
  ["tree", 6],
  ["tree", 40],
  ["paper", undefined],
])("%s with %s regions balances them by their nets' size", async (schedule, regions) => {
  const { plan, netsIn } = await roundOver(skewedNets(20_000), 400, { schedule, regions });
  const sizeOf = ({ wire, vias }) => (schedule === "paper" ? wire : wire + 4 * vias);
  const sizes = plan()
    .filter(({ kind }) => kind === Task.routeLocal)
    .map((step) => netsIn(step).reduce((sum, net) => sum + sizeOf(net), 0));
  expect(sizes).toHaveLength(regions ?? 4);
  // Equal areas would differ by a factor above 5.
  expect(Math.max(...sizes) / Math.min(...sizes)).toBeLessThan(regions > 32 ? 4 : 1.7);
});

test("the paper's cuts walk from the middle by algorithm 2, in steps that shrink by one", async () => {
  const nets = [
    { x: 3, y: 17, span: 1, wire: 5, vias: 1 },
    { x: 12, y: 4, span: 1, wire: 2, vias: 1 },
  ];
  /** For both nets, and in a later round for the second alone. */
  async function placesOfCuts(without) {
    const { store, cutter } = await roundOver(nets, 20, { schedule: "paper", without });
    return [[0, 1], [1]].map((due) => {
      store.due.set(due);
      cutter.cut(due.length, false);
      const [column, row] = cutter.lines({ width: 20, height: 20 });
      return [column.left, row.bottom];
    });
  }
  const [first, later] = await placesOfCuts();
  // Steps of 4, 3, 2 and 1 from (10, 10): to (6, 14), (3, 17), (5, 19) and (4, 18).
  expect(first).toEqual([4, 18]);
  expect(later).not.toEqual(first);
  expect((await placesOfCuts("balancing"))[0]).toEqual([10, 10]);
  expect(await placesOfCuts("recutting")).toEqual([first, first]);
});

test("the paper's crossing nets go before the regions if below the mean P_n, and after them otherwise", async () => {
  const nets = skewedNets(20_000);
  const { plan, netsIn } = await roundOver(nets, 400, { schedule: "paper" });
  const steps = plan();
  const [early, late] = steps.filter(({ kind }) => kind === Task.routeCrossing);
  const mean = nets.reduce((sum, net) => sum + priorityOf(net), 0) / nets.length;
  expect(Math.max(...netsIn(early).map(priorityOf))).toBeLessThan(mean);
  expect(Math.min(...netsIn(late).map(priorityOf))).toBeGreaterThanOrEqual(mean);
  const regions = steps.filter(({ kind }) => kind === Task.routeLocal);
  expect(regions).toHaveLength(4);
  for (const region of regions) {
    expect(region.after).toContain(steps.indexOf(early));
    expect(late.after).toContain(steps.indexOf(region));
  }
});

test("nets are sorted by ascending P_n", async () => {
  const { store, kernels, netsIn } = await roundOver(skewedNets(3000), 400, { schedule: "tree" });
  store.order.set(store.due);
  kernels.calls.runTask(Task.sort, 0, 3000);
  const sorted = netsIn({ from: 0, to: 3000 });
  const priorities = sorted.map(priorityOf);
  expect(priorities).toEqual(priorities.toSorted((one, other) => one - other));
  expect(new Set(sorted).size).toBe(3000);
});

test.each([
  ["in batches of narrow nets", {}],
  ["where vias take capacity", { output: "design.cap" }],
])("commits that go side by side give the result of committing in order, %s", async (_, { output = "design.gr" }) => {
  const design = newPath(output);
  await generate({
    output: design,
    nets: 6000,
    layers: 4,
    width: 60,
    height: 60,
    longNets: 0.5,
    utilization: 0.85,
    seed: 3,
  });
  const random = new Random(2);
  const changing = new Set();
  const hooks = {
    pick: (count) => random.below(count),
    aroundTask({ name, kind, input }, run) {
      const isWatched =
        name === "route" && [Task.commitUncontested, Task.commitContested].includes(kind) && !changing.has(kind);
      if (!isWatched) run();
      else if (wordsChangedBy(run, input.graph.edges).length > 0) changing.add(kind);
    },
  };
  const inOrder = await routeInline(design, { threads: 1, congestionRounds: 30 });
  expect((await routeInline(design, { threads: 64, congestionRounds: 30, hooks })).text).toBe(inOrder.text);
  expect(changing.size).toBe(2);
});

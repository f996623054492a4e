import { describe, expect, test } from "vitest";
import { raiseLocally } from "../../src/router/cost/cost-rule.ts";
import { EdgeSurvey } from "../../src/router/graph/edge-survey.ts";
import { forgetBest, markBest } from "../../src/router/route-store.ts";
import { createStopFlag, cutRoundShort } from "../../src/runtime/stop-flag.ts";
import { Task } from "../../src/wasm/generated/constants.ts";
import { inlineWorkers } from "../support/inline.js";
import { read } from "../support/reading.js";
import { congestedDesign, exchangeRound, firstRoutes, freeCapacityOf, treesOf } from "../support/rounds.js";

const LOCAL_ROUND = exchangeRound("violating", raiseLocally(0.5));

const totalsOf = ({ nets: _, ...totals }) => totals;

describe.each([
  ["in the plane", false],
  ["on the layers", true],
])("%s", (_, isLayered) => {
  /** It has more wire than fits. `kinds` lists the kind of each task since the first routes. */
  async function overfull(beforeTask = () => {}) {
    const kinds = [];
    const aroundTask = ({ kind }, run) => {
      kinds.push(kind);
      beforeTask(kind);
      run();
    };
    const design = await read({ design: await congestedDesign(5), cut: [{ share: 0.3 }] });
    const routing = await firstRoutes(design, { isLayered, workers: inlineWorkers({ aroundTask }) });
    expect(routing.stats.overflow).toBeGreaterThan(0);
    kinds.length = 0;
    return { ...routing, kinds, edges: new EdgeSurvey(design, routing.graph, routing.kernels) };
  }

  /** The graph and the totals must be those of the same trees, put on a graph that never had these rounds. */
  async function expectConsistent(routing, stats) {
    const twin = await overfull();
    await twin.runner.place(routing.store.trees);
    expect(treesOf(twin)).toEqual(treesOf(routing));
    expect(freeCapacityOf(routing)).toEqual(freeCapacityOf(twin));
    expect(totalsOf(stats)).toEqual(totalsOf(await twin.runner.measure()));
  }

  test("tracked rounds take the nets, and give the routes and totals, of rounds that sweep", async () => {
    const [tracked, swept] = [await overfull(), await overfull()];
    swept.kernels.calls = { ...swept.kernels.calls, openTracker: () => 0 };
    await tracked.runner.track();
    const overflows = new Set();
    for (let round = 0; round < 12; round++) {
      const stats = await tracked.run(LOCAL_ROUND);
      expect(stats, `round ${round}`).toEqual(await swept.run(LOCAL_ROUND));
      overflows.add(stats.overflow);
    }
    expect(overflows.size).toBeGreaterThan(3);
    expect(treesOf(tracked)).toEqual(treesOf(swept));
    expect(tracked.graph.edges).toEqual(swept.graph.edges);
    expect([tracked, swept].map(({ kinds }) => kinds.includes(Task.measureEdges))).toEqual([false, true]);
  });

  test("the tracker takes over in a series of local rounds, and any other round ends that", async () => {
    const routing = await overfull();
    const sweeps = async (round) => {
      routing.kinds.length = 0;
      const stats = await routing.run(round);
      const hasSwept = routing.kinds.includes(Task.measureEdges);
      expect(totalsOf(stats)).toEqual(totalsOf(await routing.runner.measure()));
      return hasSwept;
    };
    const series = [];
    while (series.length < 60 && series.at(-1) !== false) series.push(await sweeps(LOCAL_ROUND));
    expect([series[0], series.at(-1)]).toEqual([true, false]);
    expect(await sweeps(exchangeRound("violating"))).toBe(true);
    expect(await sweeps(LOCAL_ROUND)).toBe(true);
  });

  test("the tracker follows a return to the best routes", async () => {
    const routing = await overfull();
    const { runner, store, run } = routing;
    await runner.track();
    const best = await run(LOCAL_ROUND);
    markBest(store);
    expect(totalsOf(await run(LOCAL_ROUND))).not.toEqual(totalsOf(best));
    expect(totalsOf(await runner.returnToBest())).toEqual(totalsOf(best));
    forgetBest(store);
    await expectConsistent(routing, await run(LOCAL_ROUND));
  });

  test("relaxed capacity hides overflow from the stages alone, and is undone to the bit", async () => {
    const { handle, runner, edges, graph, stats } = await overfull();
    const before = graph.edges.slice();
    const overflow = edges.overflow();
    // Longer than one slice, and with each edge many times.
    const changes = Int32Array.from({ length: 100_000 }, (_, at) => overflow[at % overflow.length]);
    const undoFirst = handle.relaxCapacity(overflow);
    const undoSecond = handle.relaxCapacity(changes);
    expect(await runner.measure()).toMatchObject({ overflow: 0, realOverflow: stats.realOverflow });
    undoFirst();
    expect(await runner.measure()).toMatchObject({ overflow: 0, realOverflow: stats.realOverflow });
    undoSecond();
    expect(graph.edges).toEqual(before);
    expect(totalsOf(await runner.measure())).toEqual(totalsOf(stats));
  });

  test("a relaxation is undone after tracked rounds have moved wires under it", async () => {
    const routing = await overfull();
    const { handle, runner, edges, run } = routing;
    await runner.track();
    const undo = handle.relaxCapacity(edges.overflow().subarray(0, 40));
    await runner.measure();
    const relaxed = await run(LOCAL_ROUND);
    expect(totalsOf(relaxed)).toEqual(totalsOf(await runner.measure()));
    undo();
    const real = await runner.measure();
    expect(real.overflow).toBeGreaterThan(relaxed.overflow);
    expect(real.realOverflow).toBe(relaxed.realOverflow);
    await expectConsistent(routing, await run(LOCAL_ROUND));
  });

  test.each([
    ["among the regions", Task.routeLocal, false],
    ["between a batch's search and its commit", Task.commit, false],
    ["while the overflow is tracked", Task.commit, true],
  ])("the stop flag, raised %s, cuts a round short and leaves a consistent graph", async (_, kind, isTracked) => {
    const round = { ...exchangeRound("all"), history: raiseLocally(0.5) };
    async function runUntil(lastTask) {
      const stop = createStopFlag();
      let tasksLeft = Number.POSITIVE_INFINITY;
      const routing = await overfull((next) => next === kind && --tasksLeft === 0 && cutRoundShort(stop));
      const before = treesOf(routing);
      if (isTracked) await routing.runner.track();
      tasksLeft = lastTask;
      const stats = await routing.run(round, stop);
      return { routing, stats, changed: treesOf(routing).filter((tree, net) => tree !== before[net]).length };
    }
    const [cut, whole] = [await runUntil(3), await runUntil(Number.POSITIVE_INFINITY)];
    expect(cut.changed).toBeGreaterThan(0);
    expect(cut.changed).toBeLessThan(whole.changed);
    await expectConsistent(cut.routing, cut.stats);
    // The next round is not cut short, and finds no proposal left over.
    const next = await cut.routing.run(round);
    expect(next.overflow).toBeLessThan(cut.stats.overflow);
    await expectConsistent(cut.routing, next);
  });
});

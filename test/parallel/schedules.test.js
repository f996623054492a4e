import fc from "fast-check";
import { afterEach, describe, expect, test } from "vitest";
import { Random } from "../../src/base/random.ts";
import { Box } from "../../src/design/box.ts";
import { createNetBounds, setNetBounds, viasPerWire, wireOf } from "../../src/design/net-bounds.ts";
import { generate } from "../../src/generate/generate.ts";
import { cutGrid, findGroups, planRound } from "../../src/parallel/grouping.ts";
import { PrioritySorter } from "../../src/parallel/priority-sorter.ts";
import { COMMIT, ROUTE_CROSSING, ROUTE_LOCAL } from "../../src/parallel/schedule.ts";
import { Committer } from "../../src/router/graph/committer.ts";
import { newPath } from "../support/files.js";
import { routeInline } from "../support/inline.js";

async function congestedDesign(seed) {
  const output = newPath("design.gr");
  await generate({ output, nets: 1200, layers: 4, width: 40, height: 40, longNets: 0.1, utilization: 0.9, seed });
  return output;
}

/** For each step, all the steps that must be done before it. */
function ancestorsOf(steps) {
  const ancestors = [];
  for (const { after = [] } of steps) ancestors.push(new Set(after.flatMap((step) => [step, ...ancestors[step]])));
  return ancestors;
}

describe.each(["tree", "paper"])("under the %s schedule", (schedule) => {
  const { apply } = Committer.prototype;
  afterEach(() => Object.assign(Committer.prototype, { apply }));

  test("tasks that may run together never commit on the same edge", async () => {
    let current;
    let uses = new Map();
    const seen = { kinds: new Set(), sharedEdges: 0 };
    Committer.prototype.apply = function (allowance) {
      for (let wire = 1; wire < this.end && current; wire += 3) {
        const [first, length] = this.change.words.subarray(wire, wire + 2);
        for (let step = 0; step < Math.abs(length); step++) {
          const edge = first + step * this.graph.slots;
          uses.set(edge, (uses.get(edge) ?? new Set()).add(current));
        }
      }
      return apply.call(this, allowance);
    };
    const hooks = {
      aroundTask(task, run) {
        current = task.name === "route" ? task : undefined;
        run();
      },
      afterJob(_name, _input, steps) {
        const ancestors = ancestorsOf(steps);
        for (const [edge, tasks] of uses) {
          for (const writer of tasks) {
            seen.kinds.add(steps[writer.step].kind);
            for (const other of tasks) {
              if (other === writer) continue;
              seen.sharedEdges++;
              if (!ancestors[writer.step].has(other.step) && !ancestors[other.step].has(writer.step))
                throw new Error(`a race on edge ${edge}`);
            }
          }
        }
        uses = new Map();
      },
    };
    const property = fc.asyncProperty(fc.nat(), fc.constantFrom(undefined, 3, 9), async (seed, regions) => {
      await routeInline(await congestedDesign(seed), { schedule, regions, hooks });
    });
    await fc.assert(property, { seed: 1, numRuns: 4 });
    expect(seen.sharedEdges).toBeGreaterThan(10_000);
    expect([...seen.kinds].sort()).toEqual([ROUTE_LOCAL, ROUTE_CROSSING, ...(schedule === "tree" ? [COMMIT] : [])]);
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
  const netBounds = createNetBounds(count);
  const box = new Box();
  for (let net = 0; net < count; net++) {
    const span = net % 50 === 0 ? 60 : 2;
    box.startAt(Math.floor(300 * random.fraction() ** 2), Math.floor(300 * random.fraction() ** 2));
    box.include(box.left + span, box.bottom + span);
    setNetBounds(netBounds, net, box, 2 * span, 1 + random.below(8));
  }
  return { grid: { width: 400, height: 400 }, nets: Int32Array.from(Array(count).keys()), netBounds, margin: 0 };
}

function plan(round, schedule, regions) {
  const cuts = cutGrid(round, { schedule, regions });
  const [groups, order] = [round.nets.slice(), round.nets.slice()];
  findGroups(round, cuts, groups, 0, groups.length);
  return { cuts, order, steps: planRound(round.nets, cuts, groups, order) };
}

test.each([
  ["tree", 4],
  ["tree", 6],
  ["paper", undefined],
])("%s with %s regions balances them by their wire", (schedule, regions) => {
  const round = skewedNets(20_000);
  const { order, steps } = plan(round, schedule, regions);
  const sizes = steps
    .filter(({ kind }) => kind === ROUTE_LOCAL)
    .map(({ from, to }) => order.subarray(from, to).reduce((sum, net) => sum + wireOf(round.netBounds, net), 0));
  expect(sizes).toHaveLength(regions ?? 4);
  // Equal areas would differ by a factor above 5.
  expect(Math.max(...sizes) / Math.min(...sizes)).toBeLessThan(1.7);
});

test("the paper's cuts walk from the middle by algorithm 2, in steps that shrink by one", () => {
  const netBounds = createNetBounds(2);
  const box = new Box();
  for (const [net, [x, y, wire]] of [
    [3, 17, 5],
    [12, 4, 2],
  ].entries()) {
    box.startAt(x, y);
    box.include(x + 1, y + 1);
    setNetBounds(netBounds, net, box, wire, 1);
  }
  const round = { grid: { width: 20, height: 20 }, nets: Int32Array.of(0, 1), netBounds, margin: 0 };
  const placesOf = ({ columns, rows }) => [columns.place[0], rows.place[0]];
  // Steps of 4, 3, 2 and 1 from (10, 10): to (6, 14), (3, 17), (5, 19) and (4, 18).
  const cuts = cutGrid(round, { schedule: "paper" });
  expect(placesOf(cuts)).toEqual([4, 18]);
  expect(placesOf(cutGrid(round, { schedule: "paper", without: "balancing" }))).toEqual([10, 10]);
  const later = { ...round, nets: Int32Array.of(1) };
  expect(placesOf(cutGrid(later, { schedule: "paper", without: "recutting" }, cuts))).toEqual([4, 18]);
  expect(placesOf(cutGrid(later, { schedule: "paper" }, cuts))).not.toEqual([4, 18]);
});

test("the paper's crossing nets go before the regions if below the mean P_n, and after them otherwise", () => {
  const round = skewedNets(20_000);
  const { cuts, order, steps } = plan(round, "paper");
  const [early, late] = steps.filter(({ kind }) => kind === ROUTE_CROSSING);
  const priorities = ({ from, to }) => [...order.subarray(from, to)].map((net) => viasPerWire(round.netBounds, net));
  expect(Math.max(...priorities(early))).toBeLessThan(cuts.meanPriority);
  expect(Math.min(...priorities(late))).toBeGreaterThanOrEqual(cuts.meanPriority);
  for (const region of steps.filter(({ kind }) => kind === ROUTE_LOCAL)) {
    expect(region.after).toContain(steps.indexOf(early));
    expect(late.after).toContain(steps.indexOf(region));
  }
});

test("nets are sorted by ascending P_n", () => {
  const { nets, netBounds } = skewedNets(3000);
  new PrioritySorter().sort(nets, netBounds, -12345);
  const priorities = [...nets].map((net) => viasPerWire(netBounds, net));
  expect(priorities).toEqual(priorities.toSorted((one, other) => one - other));
  expect(new Set(nets).size).toBe(3000);
});

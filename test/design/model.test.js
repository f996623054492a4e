// Parts of the model that ISPD 2008 files never use.
import { expect, test } from "vitest";
import { Connectivity } from "../../dist/check/connectivity.js";
import { createGrid, fillCapacity, packTile } from "../../dist/design/grid.js";
import { createNetRecords, NetRecords } from "../../dist/design/net-records.js";
import { NetlistBuilder } from "../../dist/design/netlist.js";
import { wireOf } from "../../dist/design/outlines.js";
import { overNets } from "../../dist/flow/job-steps.js";
import { RoundRunner } from "../../dist/flow/round-runner.js";
import { resolveSettings } from "../../dist/flow/settings.js";
import { routePlanar } from "../../dist/planar/route-planar.js";
import { createLayeredFabric, createPlanarFabric } from "../../dist/routing/fabric-data.js";
import { createForest } from "../../dist/routing/forest.js";
import { Tree } from "../../dist/routing/tree.js";
import { inlineWorkers } from "../support/inline.js";

/** One net on a grid of 9 by 3 tiles. A pin is a list of [x, y] access points. */
function designWith(pins) {
  const grid = createGrid({
    width: 9,
    height: 3,
    layers: 2,
    wireWidth: Int32Array.of(1, 1),
    wireSpacing: Int32Array.of(0, 0),
  });
  for (const layer of [0, 1]) fillCapacity(grid, layer, layer, 1);
  const builder = new NetlistBuilder(1);
  builder.addNet(Buffer.from("a"), 0, 1);
  for (const points of pins) {
    builder.addPin();
    for (const [x, y] of points) builder.addAccessPoint(packTile(x, y), 0);
  }
  return { grid, nets: builder.nets };
}

async function routeInPlane(design) {
  const [workers, forest] = [inlineWorkers(), createForest(1)];
  await workers.run("buildTopologies", { design, forest, exactPins: 6 }, [overNets(1)]);
  const router = new RoundRunner(
    workers,
    { design, forest, fabric: createPlanarFabric(design.grid, createLayeredFabric(design)) },
    resolveSettings({}),
    () => {},
  );
  await routePlanar(await router.open(), { passes: 1, pace: { penalty: 1, growth: 2, lines: 8, patience: 4 } }, 1);
  return forest;
}

test("a pin is reached at the access point nearest its net, and any of them connects it", async () => {
  const design = designWith([
    [[0, 0]],
    [
      [8, 2],
      [3, 0],
      [6, 1],
    ],
  ]);
  const [forest, routes] = [await routeInPlane(design), createNetRecords(1)];
  await inlineWorkers().run("exportRoutes", { forest, routes }, [overNets(1)]);
  expect(wireOf(forest.outlines, 0)).toBe(3);
  expect(new Connectivity(design, routes).isConnected(0)).toBe(true);
  expect(
    new Connectivity(
      designWith([
        [[0, 0]],
        [
          [8, 2],
          [6, 1],
        ],
      ]),
      routes,
    ).isConnected(0),
  ).toBe(false);
});

test.each([
  [0, 2],
  [1, 0],
])("a detour avoids the long edges above row %i", async (longRow, detourRow) => {
  const design = designWith([[[0, 1]], [[8, 1]]]);
  design.grid.capacity[9 + 4] = 0;
  design.grid.edgeLength[1][longRow] = 3;
  const tree = new Tree();
  tree.load(new NetRecords((await routeInPlane(design)).trees), 0);
  expect(new Set(tree.y.subarray(0, tree.size))).toEqual(new Set([1, detourRow]));
});

test("one handle sees the records that another has moved and grown", () => {
  const data = createNetRecords(2);
  const [writer, reader] = [new NetRecords(data), new NetRecords(data)];
  const long = Int32Array.from(Array(1 << 20).keys());
  writer.write(0, long, 3);
  writer.write(1, Int32Array.of(7), 1);
  writer.write(0, long, long.length);
  expect(reader.read(0, new Int32Array(0))[long.length - 1]).toBe(long.length - 1);
  expect([reader.length(1), reader.read(1, new Int32Array(1))[0]]).toEqual([1, 7]);
});

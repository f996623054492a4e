import { expect, test } from "vitest";
import { detailExtract, route } from "../../dist/index.js";
import { extract } from "../../src/detail/extract/extract.ts";
import { readProblem } from "../../src/detail/files/problem-file.ts";
import { fileWith, newPath, SAMPLE, viaduct } from "../support/files.js";
import { routed } from "../support/regions.js";

/** Four by three tiles with four tracks each way, but one on the edge from tile 1,1 to the right. */
const DESIGN = fileWith(`grid 4 3 2
vertical capacity 0 4
horizontal capacity 4 0
minimum width 1 1
minimum spacing 0 0
via spacing 0 0
0 0 10 10
num net 4
through 0 2 1
5 15 1
35 15 1
<up> 1 2 1
15 15 1
15 25 1
twice 2 2 1
15 15 1
25 15 1
outside 3 2 1
5 5 1
35 5 1
1
1 1 1 2 1 1 1
`);
const ROUTES = fileWith(`through 0
(5,15,1)-(35,15,1)
!
<up> 1
(15,15,1)-(15,15,2)
(15,15,2)-(15,25,2)
(15,25,2)-(15,25,1)
!
twice 2
(15,15,1)-(15,15,2)
(15,15,2)-(15,5,2)
(15,5,2)-(15,5,1)
(15,5,1)-(25,5,1)
(25,5,1)-(25,5,2)
(25,5,2)-(25,15,2)
(25,15,2)-(25,15,1)
!
outside 3
(5,5,1)-(35,5,1)
!
`);

test("border wires become pins on their layers, a net that comes back is two, and missing capacity is blocked", () => {
  const output = newPath("a b.pins");
  const { status, stdout } = viaduct(
    "detail",
    "extract",
    DESIGN,
    ROUTES,
    "--window",
    "2,1,1,1",
    "-o",
    output,
    "--json",
  );
  expect([status, JSON.parse(stdout)]).toEqual([
    0,
    {
      width: 8,
      height: 4,
      directions: "HV",
      nets: ["through", "<up>", "twice", "twice"],
      borderPins: 5,
      cellPins: 3,
      blockedPoints: 3,
      overflow: 0,
      warnings: [],
    },
  ]);
  const [through, up, left, right, ...blocked] = readProblem(output).nets.map(({ pins }) => pins);
  const { y } = through[0];
  expect(through).toEqual([
    { x: 1, y, layer: 1 },
    { x: 8, y, layer: 1 },
  ]);
  expect([up[0], left[0], right[0]]).toMatchObject([
    { y: 4, layer: 2 },
    { y: 1, layer: 2 },
    { y: 1, layer: 2 },
  ]);
  expect([left, right].map((pins) => pins.map(({ x }) => x > 4))).toEqual([
    [false, false],
    [true, true],
  ]);
  expect(blocked.flat().sort((one, other) => one.y - other.y)).toEqual(
    [1, 2, 3, 4].filter((track) => track !== y).map((track) => ({ x: 4, y: track, layer: 1 })),
  );
});

test("a window of a real routing routes in detail", async () => {
  const routes = newPath("sample.route");
  await route({ design: SAMPLE, output: routes, effort: "fast", threads: 1 });
  const { problem, extraction } = await extract({
    source: { design: SAMPLE },
    routes,
    window: { left: 1, bottom: 1, right: 3, top: 3 },
    output: "",
  });
  expect(extraction.borderPins).toBeGreaterThan(20);
  expect(await routed(problem, { directions: extraction.directions })).toMatchObject({
    legal: true,
    nets: extraction.nets.length,
  });
});

test.each([
  [{ window: [0, 0, 4, 1] }, "the window must lie within the design's GCells, from 0,0 to 3,2"],
  [{ window: [0, 0, 1] }, "the window must be four numbers"],
  [{ output: ROUTES }, "this is the routing, which the output would replace"],
])("%j is refused", async (options, message) => {
  const given = { design: DESIGN, routes: ROUTES, window: [0, 0, 1, 1], output: newPath("out"), ...options };
  await expect(detailExtract(given)).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringContaining(message),
  });
});

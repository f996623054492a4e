// What a placer does to a design: all cells move a little, again and again, or come back in a file.

import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check, generate, route } from "../../dist/index.js";
import { Random } from "../../src/base/random.ts";
import { fileWith, newPath, ROOT } from "../support/files.js";
import { opened, textOf } from "../support/open-routers.js";
import { textAt } from "../support/reading.js";
import { BOOKSHELF, written } from "../support/samples.js";

const CHIP = { design: join(ROOT, "data/sample.def"), lef: [join(ROOT, "data/sample.lef")], threads: 1 };

const plOf = ({ names, x, y, orientation }) =>
  `UCLA pl 1.0\n${names.map((name, at) => `${name} ${x[at]} ${y[at]} : ${orientation[at]}\n`).join("")}`;

test("twenty small moves of all cells are mended, and end as short as a fresh run and right for the placement", async () => {
  const router = await opened(CHIP);
  await router.route();
  const random = new Random(1);
  const { xBorders } = await router.congestion();
  const reach = Math.round((xBorders[2] - xBorders[1]) / 10);
  const { x, y } = await router.cells();
  let summary;
  for (let call = 0; call < 20; call++) {
    for (const place of [x, y])
      for (const cell of place.keys()) place[cell] = Math.max(0, place[cell] + random.below(2 * reach + 1) - reach);
    await router.moveCells({ cells: [...x.keys()], x, y });
    summary = await router.route();
    expect([summary.legal, summary.startedOver, summary.movedNets > 0]).toEqual([true, undefined, true]);
  }
  const placed = { ...CHIP, placement: fileWith(plOf(await router.cells())) };
  const checked = await check({ ...placed, routes: fileWith(await textOf(router)) });
  expect([checked.legal, checked.layers]).toEqual([true, summary.layers]);
  const fresh = await route({ ...placed, output: newPath("out") });
  expect(summary.total / fresh.total).toBeLessThan(1.01);
});

test("a design that does not fit is renegotiated to about a fresh run's overflow, alike at any thread count", async () => {
  const design = newPath("design.gr");
  const { width, height } = await generate({ output: design, nets: 2000, utilization: 0.8 });
  const texts = [];
  for (const threads of [1, 3]) {
    const router = await opened({ design, threads, cut: [{ share: 0.55 }] });
    expect((await router.route()).totalOverflow).toBeGreaterThan(100);
    const random = new Random(2);
    const { x, y } = await router.pins();
    let summary;
    for (let call = 0; call < 3; call++) {
      for (const [place, end] of [
        [x, width],
        [y, height],
      ])
        for (const pin of place.keys())
          if (random.below(10) === 0) place[pin] = Math.max(0, Math.min(end - 1, place[pin] + random.below(3) - 1));
      await router.movePins({ pins: [...x.keys()], x, y });
      summary = await router.route();
      expect([summary.startedOver, summary.faultCount, "planar" in summary.seconds]).toEqual([undefined, 0, true]);
    }
    texts.push(await textOf(router));
    const fresh = await router.route({ fromScratch: true });
    expect(summary.totalOverflow / fresh.totalOverflow).toBeLessThan(1.2);
  }
  expect(texts[1]).toBe(texts[0]);
});

test("the summary says why it started over", async () => {
  const router = await opened(CHIP);
  expect((await router.route({ timeLimit: 1e-6 })).startedOver).toBeUndefined();
  expect((await router.route()).startedOver.reason).toBe("stopped");
  const { x, y } = await router.cells();
  await router.moveCells({ cells: [...x.keys()], x: x.toReversed(), y: y.toReversed() });
  expect((await router.route()).startedOver).toEqual({
    reason: "far-moves",
    message: expect.stringContaining("a fifth"),
  });
});

test("cells() gives each outline as it lies", async () => {
  const router = await opened({ ...written(BOOKSHELF), threads: 1 });
  const before = await router.cells();
  expect(before.names).toEqual(["zelle/ü", "pad", "ram", "ell"]);
  await router.moveCells({ cells: ["zelle/ü"], x: [22], y: [2], orientation: ["E"] });
  const { x, y, width, height, orientation } = await router.cells();
  expect([x[0], y[0], orientation[0]]).toEqual([22, 2, "E"]);
  expect([width[0], height[0]]).toEqual([before.height[0], before.width[0]]);
});

describe("a placement for a DEF", () => {
  const text = textAt(CHIP.design);
  const [, cell] = /- g0 (\w+)/.exec(text);
  const moved = text.replace(/(- g0 \w+ \+ PLACED) \( \d+ \d+ \) \w+/, "$1 ( 9000 4000 ) FS");
  const units = Number(/MICRONS (\d+)/.exec(text)[1]);
  const components = (...items) => `COMPONENTS ${items.length} ;\n${items.join("\n")}\nEND COMPONENTS\n`;
  const routed = async (options) => {
    const output = newPath("out");
    const { warnings } = await route({ ...CHIP, ...options, output });
    return { text: textAt(output), warnings };
  };

  test("gives the routes of the DEF with those places, from a whole DEF, a section in other units, or a .pl", async () => {
    const expected = await routed({ design: fileWith(moved) });
    expect(expected.text).not.toBe((await routed()).text);
    const section = `UNITS DISTANCE MICRONS ${2 * units} ;\n${components(`- g0 ${cell} + PLACED ( 18000 8000 ) FS ;`)}`;
    for (const placement of [moved, section, "g0 9000 4000 : FS\n"])
      expect(await routed({ placement: fileWith(placement) })).toEqual(expected);
  });

  test("names what does not fit the design", async () => {
    const item = `- g0 ${cell} + PLACED ( 0 0 ) N ;`;
    const { warnings } = await routed({ placement: fileWith(components(item, item.replace("g0", "stray"))) });
    expect(warnings.join()).toMatch(/:3: stray is no component/);
    for (const [placement, words] of [
      [components(item, item), /:3: this component is placed a second time/],
      [components(item.replace(cell, "OTHER")), /a placement cannot change that/],
      ["stray 0 0 : N\n", /places no component/],
    ])
      await expect(routed({ placement: fileWith(placement) })).rejects.toThrow(words);
  });
});

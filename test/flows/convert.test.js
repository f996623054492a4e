import { expect, test } from "vitest";
import { convert, route } from "../../dist/index.js";
import { newPath, viaduct } from "../support/files.js";
import { lefDef } from "../support/lefdef.js";
import { capacityRows, pinsOf, read, textAt } from "../support/reading.js";
import { BOOKSHELF, BOXROUTER, ISPD_2008, ISPD_2024, LABYRINTH, LEF_DEF, written } from "../support/samples.js";

async function converted(options, name = "out.gr") {
  const output = newPath(name);
  return { ...(await convert({ ...options, output })), design: await read(output) };
}

test.each([
  [ISPD_2008, []],
  [LABYRINTH, []],
  [BOXROUTER, []],
  [BOOKSHELF, ["HPWL"]],
  [LEF_DEF, ["layers' names", "via cannot pass", "widths that differ by layer"]],
])("a design keeps its pins and capacities, and the losses are named (%#)", async (sample, losses) => {
  const options = written(sample);
  const result = await converted(options, "out.gr.gz");
  expect(result.design.format).toBe("ispd2008");
  expect(pinsOf(result.design)).toEqual(pinsOf(await read(options)));
  expect([...result.design.grid.capacity]).toEqual([...(await read(options)).grid.capacity]);
  expect(result.losses).toEqual(losses.map((loss) => expect.stringContaining(loss)));
});

test("ISPD 2024 loses its cost, fractions and access points, and its first layer has no capacity", async () => {
  const { design, losses } = await converted(written(ISPD_2024));
  expect([capacityRows(design, 1, 0), capacityRows(design, 2, 1)]).toEqual([
    [
      [0, 0],
      [0, 0],
    ],
    [[2, 0, 10]],
  ]);
  expect(pinsOf(design)["größe\\[0\\]"]).toEqual([[[0, 0, 1]], [[2, 0, 1]]]);
  expect(losses).toEqual(
    ["names", "access point for 1 pins", "the cost", "fractions"].map((loss) => expect.stringContaining(loss)),
  );
});

test("the controls apply, and what they cannot carry is named", async () => {
  const nets = {
    large: [
      [0, 0],
      [1, 1],
      [2, 2],
    ],
    clock: {
      pins: [
        [0, 0],
        [4, 4],
      ],
      options: "+ USE CLOCK",
    },
  };
  const controls = { tile: 2000, maxFanout: 1, layerRange: "m2-m3", clockLayerRange: "m3-m4", cut: [{ share: 0.5 }] };
  const { design, losses, nets: count } = await converted({ ...lefDef({ nets }), ...controls });
  expect([count, pinsOf(design)]).toEqual([1, { clock: [[[0, 0, 1]], [[1, 1, 1]]] }]);
  expect([3, 5].map((layer) => capacityRows(design, layer, 0))).toEqual([
    [[10], [15]],
    [[0], [0]],
  ]);
  expect(losses).toEqual(
    ["names", "different sizes", "clock nets", "1 nets that are skipped"].map((loss) => expect.stringContaining(loss)),
  );
});

test("the command says what is lost", () => {
  const { status, stdout } = viaduct("convert", written(BOOKSHELF).design, "-o", newPath("out.gr"));
  expect(status).toBe(0);
  expect(stdout).toMatch(/2 nets, 4 x 4 GCells, 3 layers\nISPD 2008 loses:\n {2}the cells/);
});

test.each([convert, route])("no file of the design may be replaced by the output (%#)", async (write) => {
  const { design } = written(BOOKSHELF);
  const output = design.replace(".aux", ".route");
  await expect(write({ design, output })).rejects.toThrow("a file of it");
  expect(textAt(output)).toBe(BOOKSHELF.files["a.route"]);
});

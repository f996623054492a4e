import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { generate, route } from "../../dist/index.js";
import { Random } from "../../src/base/random.ts";
import { fileWith, newPath } from "../support/files.js";
import { lefDef } from "../support/lefdef.js";
import { congestedDesign } from "../support/rounds.js";

/** More nets than one task takes, around a blockage. */
function crowdedLefDef() {
  const random = new Random(4);
  const near = (place) => Math.max(0, Math.min(59, place + random.below(9) - 4));
  const nets = Array.from({ length: 5000 }, (_, net) => {
    const centre = [random.below(60), random.below(60)];
    return [`n${net}`, Array.from({ length: 2 + random.below(3) }, () => centre.map(near))];
  });
  const sections = "BLOCKAGES 1 ;\n- LAYER m3 RECT ( 20000 20000 ) ( 34000 30000 ) ;\nEND BLOCKAGES";
  return lefDef({ width: 60, height: 60, nets: Object.fromEntries(nets), sections });
}

test.each([
  [
    "ISPD 2008",
    async () => ({ design: await congestedDesign(3, { nets: 6000, width: 64, height: 64 }), cut: [{ share: 0.2 }] }),
  ],
  ["LEF/DEF", () => ({ ...crowdedLefDef(), cut: [{ share: 0.5 }] })],
])("a congested %s design gives the same bytes on 1, 12 and 33 threads", async (_, makeOptions) => {
  const options = { ...(await makeOptions()), congestionRounds: 20 };
  async function routeOn(threads) {
    const output = newPath("out");
    const overflows = [];
    const onProgress = ({ round }) => round && overflows.push(round.overflow);
    const summary = await route({ ...options, output, threads, onProgress });
    expect(summary).toMatchObject({ threads, faultCount: 0 });
    return { overflows, bytes: readFileSync(output) };
  }
  const one = await routeOn(1);
  expect(one.overflows.filter((overflow) => overflow > 0).length).toBeGreaterThan(3);
  for (const threads of [12, 33]) {
    const { overflows, bytes } = await routeOn(threads);
    expect(overflows).toEqual(one.overflows);
    expect(bytes.equals(one.bytes), `on ${threads} threads`).toBe(true);
  }
});

describe("a design large enough to be read and written on all threads", () => {
  const design = newPath("large.gr");
  beforeAll(() => generate({ output: design, nets: 90_000, utilization: 0.3 }));

  test("gives the same bytes on 1 and 5", async () => {
    async function routeOn(threads) {
      const output = newPath("out");
      const { total, legal } = await route({ design, output, threads, effort: "fast" });
      return { total, legal, digest: createHash("sha256").update(readFileSync(output)).digest("hex") };
    }
    expect(await routeOn(5)).toEqual(await routeOn(1));
  });

  test("is refused at the line of a repeated name", async () => {
    const lines = readFileSync(design, "latin1").split("\n");
    const last = lines.findLastIndex((line) => line.startsWith("n"));
    const repeated = fileWith(lines.with(last, lines[last].replace(/\S+/, "n7")).join("\n"));
    await expect(route({ design: repeated, output: newPath("out"), threads: 5 })).rejects.toThrow(
      `:${last + 1}: a second net is named n7`,
    );
  });
});

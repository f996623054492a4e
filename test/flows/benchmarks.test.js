import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { route } from "../../dist/index.js";
import { fileWith, judge, newPath, shared, sharedTest, sharedText, viaduct } from "../support/files.js";

async function routeAndJudge(path, options) {
  const [design, output] = [shared(`data/${path}`), newPath("out.route.gz")];
  const summary = await route({ design, output, ...options });
  expect(summary).toMatchObject({ ...judge(design, output), legal: true });
  return summary;
}

sharedTest.each(["ispd08/example.gr", "ispd08/adaptec1-first10000.gr.gz", "bookshelf/ibm01-dac/expected.gr.gz"])(
  "%s routes without overflow, and the judge agrees",
  (path) => routeAndJudge(path),
);

sharedTest.each([
  ["fast", 1.03],
  ["default", 0.99],
  ["high", 0.98],
])("ibm01 at effort %s costs at most %f of the best peer's", async (effort, share) => {
  const peers = Object.values(JSON.parse(readFileSync(shared("peers.json"))).designs.ibm01);
  const { total } = await routeAndJudge("ispd98/ibm01.gr.gz", { effort });
  expect(total).toBeLessThanOrEqual(share * Math.min(...peers.map((peer) => peer.total)));
});

sharedTest("ibm01 with free vias has no more wire than the best published", async () => {
  expect((await routeAndJudge("ispd98/ibm01.gr.gz", { effort: "high", viaCost: 0 })).wire).toBeLessThanOrEqual(62_337);
});

sharedTest("ibm04 with 70% of its tracks ends connected, with status 1 and the worst edges named", () => {
  const cut = (capacity) => 2 * Math.floor(0.35 * capacity);
  const text = sharedText("data/ispd98/ibm04.gr.gz").replace(/(?<=capacity ).*/g, (line) =>
    line.split(" ").map(cut).join(" "),
  );
  const [design, output] = [fileWith(text), newPath("out.route")];
  const { status, stdout } = viaduct("route", design, "-o", output);
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /worst edges:\n {2}GCells \(\d+,\d+\)-\(\d+,\d+\), layer \d: demand \d+, capacity \d+; nets n\d+/,
  );
  expect(judge(design, output).totalOverflow).toBeGreaterThan(0);
});

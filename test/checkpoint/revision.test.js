// A checkpoint is replayed only by the algorithm revision that wrote it, so results must not change under one number.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readCheckpoint } from "../../src/checkpoint/checkpoint-file.ts";
import { ALGORITHM_REVISION } from "../../src/checkpoint/revision.ts";
import { newFolder } from "../support/files.js";
import { routeInline } from "../support/inline.js";
import { folderWith, optionsOf, storedCheckpoint } from "./checkpoint-files.js";

const RECORD = new URL("revision.json", import.meta.url);
const HOW_TO_RECORD = "RECORD_REVISION=1 npm test -- test/checkpoint/revision.test.js";

const AT_EACH_EFFORT = ["planar", "layers-relaxed", "lefdef", "ispd2024-refine", "budgets"];
const AS_STORED = ["lp", "released", "many-options"];
/** A run that took up saved routes has a journal too. */
const FROM_SAVED_ROUTES = ["planar", "layers", "annealing", "budgets"];

const hashOf = (text) => createHash("sha256").update(text).digest("hex").slice(0, 16);

async function resultOf(options, folder = newFolder()) {
  const { text } = await routeInline(options, { checkpoints: { folder, resume: "if it matches", interval: 0 } });
  const { header, arrays } = readCheckpoint(join(folder, readdirSync(folder).sort().at(-1)));
  const steps = header.replay.entries.map(({ step }) => step);
  return { routes: hashOf(text), journal: hashOf(JSON.stringify([steps, arrays.map(({ length }) => length)])) };
}

async function presentResults() {
  const results = {};
  for (const name of AT_EACH_EFFORT)
    for (const effort of ["fast", "default", "high"])
      results[`${name} at ${effort} effort`] = await resultOf({ ...optionsOf(name), effort });
  for (const name of AS_STORED) results[name] = await resultOf(optionsOf(name));
  for (const name of FROM_SAVED_ROUTES)
    results[`${name} from saved routes`] = await resultOf(optionsOf(name), folderWith(storedCheckpoint(1, name)));
  return results;
}

test("routes and journals change only along with the algorithm revision", async () => {
  let recorded = JSON.parse(readFileSync(RECORD, "utf8"));
  const present = { revision: ALGORITHM_REVISION, results: await presentResults() };
  if (present.revision <= recorded.revision)
    expect(present, `raise ALGORITHM_REVISION in src/checkpoint/revision.ts, then run ${HOW_TO_RECORD}`).toMatchObject(
      recorded,
    );
  if (process.env.RECORD_REVISION) {
    writeFileSync(RECORD, `${JSON.stringify(present, undefined, 2)}\n`);
    recorded = present;
  }
  expect(present, `run ${HOW_TO_RECORD}`).toEqual(recorded);
});

// What holds for every reader.
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/base/input-error.ts";
import { fileWith, newFolder } from "../support/files.js";
import { checkInline, routeInline } from "../support/inline.js";
import { contentOf, read, VARIANTS } from "../support/reading.js";
import { BOOKSHELF, ISPD_2008, ISPD_2024, LEF_DEF, SAMPLES, written, writtenWith } from "../support/samples.js";

const KEYWORDS =
  /\b(grid|num net|vertical capacity|NumNodes|NetDegree|terminal(_NI)?|FIXED|CoreRow|TileSize|LAYER|RECT|END|MACRO|PIN|PORT|NETS|ROUTED|PLACED|HORIZONTAL|TRACKS|N|FW)\b/g;
const swapCase = (word) => (word === word.toUpperCase() ? word.toLowerCase() : word.toUpperCase());
const inOtherCase = ["keywords in another case", (text) => text.replace(KEYWORDS, swapCase)];

describe.each(Object.entries(SAMPLES))("%s", (_, sample) => {
  test.each([...VARIANTS, inOtherCase])("files with %s read the same", async (_, vary) => {
    const [clean, varied] = [written(sample), written(sample, vary)];
    expect(contentOf(await read(varied))).toEqual(contentOf(await read(clean)));
    const result = await checkInline(varied);
    expect(result).toEqual(await checkInline(clean));
    expect(result).toMatchObject({ legal: true, warnings: [] });
    expect(result.wire).toBeGreaterThan(0);
  });

  test("its own result checks as the router scored it", async () => {
    const options = written(sample);
    const { summary, output } = await routeInline(options);
    expect(summary.legal).toBe(true);
    expect(await checkInline({ ...options, routes: output })).toEqual(summary);
  });

  test("a damaged file gives a result or a clear error, never anything else", async () => {
    const insertions = [
      "",
      "\n",
      " ",
      "-",
      "0",
      "9",
      "99999999999999999999",
      "1e99",
      "\0",
      "!",
      "(",
      ")",
      ";",
      '"',
      "#",
      "é",
      " END ",
    ];
    const damage = fc.tuple(
      fc.constantFrom(...Object.keys(sample.files)),
      fc.noBias(fc.nat()),
      fc.constantFrom(0, 1, 2, 5, 30, 1e6),
      fc.constantFrom(...insertions),
    );
    let refused = 0;
    const property = fc.asyncProperty(damage, async ([file, place, removed, inserted]) => {
      const damaged = (text) =>
        text.slice(0, place % text.length) + inserted + text.slice((place % text.length) + removed);
      const options = written(sample, (text, name) => (name === file ? damaged(text) : text));
      await checkInline(options).catch((error) => {
        expect(error, error.stack).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^\S.*(:\d+: |cannot read|no \w+ layer|no .route file)/);
        refused++;
      });
    });
    await fc.assert(property, { seed: 1, numRuns: 150 * Object.keys(sample.files).length });
    expect(refused).toBeGreaterThan(100);
  });
});

test.each([
  ["an empty file", () => fileWith(""), /:1: the file ends before an ISPD 2008/],
  ["a file of no known format", () => fileWith("UCLA nodes 1.0\n"), /:1: expected an ISPD 2008 .* \.aux.*found "UCLA/],
  ["a missing file", () => `${newFolder()}/none`, /none: cannot read: no such file/],
  ["a folder", newFolder, /cannot read: illegal operation on a directory/],
  ["half a gzip file", () => fileWith(gzipSync(ISPD_2008.files["a.gr"]).subarray(0, 60)), /damaged gzip/],
  [
    "a gzip file with a wrong checksum",
    () => fileWith(gzipSync(ISPD_2008.files["a.gr"]).fill(0, 110, 120)),
    /damaged gzip/,
  ],
])("%s is refused", async (_, path, message) => await expect(read(path())).rejects.toThrow(message));

test("the format is told by the content, not the name", async () => {
  const { "a.def": def, "a.lef": lef } = LEF_DEF.files;
  expect((await read({ design: fileWith(def, "design.gr"), lef: [fileWith(lef)] })).format).toBe("lefdef");
  expect((await read(fileWith(ISPD_2008.files["a.gr"], "design.def"))).format).toBe("ispd2008");
});

test.each([
  [ISPD_2008, { lef: ["a.lef"] }, "--lef is only for a DEF file"],
  [ISPD_2024, { tile: 10 }, "--tile is only for Bookshelf and DEF"],
  [ISPD_2008, { placement: "a.pl" }, "--placement is only for Bookshelf and DEF"],
  [BOOKSHELF, { netFile: "a.net" }, "--net-file is only for ISPD 2024"],
])("an option of another format is refused (%#)", async (sample, option, message) => {
  await expect(read({ ...written(sample), ...option })).rejects.toThrow(message);
});

test.each([
  [ISPD_2008, "a.gr", "grid 3 2 2", "grid 30000 30000 2", "a.gr:1: a grid of 30000 by 30000 by 2 is too large"],
  [ISPD_2008, "a.gr", "num net 2", "num net 999999999", "a.gr:8: the number of nets must be from 0 to 134217728"],
  [ISPD_2024, "a.cap", "3 3 2", "10 20000 20000", "a.cap:1: a grid of 20000 by 20000 by 10 is too large"],
  [BOOKSHELF, "a.route", "4 4 3", "4 4 33", "a.route:2: the number of layers must be from 1 to 32"],
  [BOOKSHELF, "a.nodes", "NumNodes : 4", "NumNodes : 999999999", "a.nodes:2: NumNodes must be from 0 to"],
  [BOOKSHELF, "a.nets", "NumPins : 3", "NumPins : 9999999999", "a.nets:3: NumPins must be from 0 to 536870912"],
  [LEF_DEF, "a.def", "\nNETS 1", "\nNETS 999999999", "the number of NETS must be from 0 to 134217728"],
  [
    LEF_DEF,
    "a.def",
    /\( 5000 5000 \) ;.*?COMPONENTS/s,
    "( 40000000 40000000 ) ;\nCOMPONENTS",
    "a.def:4: the die has too many GCells",
  ],
])("a header beyond the limits is refused (%#)", async (sample, file, from, to, message) => {
  await expect(read(writtenWith(sample, file, from, to))).rejects.toThrow(message);
});

test("a gzipped header is judged before the rest is unpacked", async () => {
  const packed = gzipSync(`grid 30000 30000 2\n${Array.from({ length: 400_000 }, (_, line) => line).join("\n")}`);
  await expect(read(fileWith(packed.subarray(0, -1000)))).rejects.toThrow("GCells times layers");
});

test.each([
  ["bzip2", "425a6839314159265359"],
  ["xz", "fd377a585a000004"],
  ["zstd", "28b52ffd2405"],
  ["zip", "504b03041400"],
])("a file that is packed with %s is named as such", async (name, start) => {
  await expect(read(fileWith(Buffer.from(`${start}0a00ff`, "hex")))).rejects.toThrow(`packed with ${name}, and only`);
});

import { statSync } from "node:fs";
import { expect, test } from "vitest";
import { askForPages, closeHole, openHole } from "../../src/formats/files/file-pages.ts";
import { append, replaceFile } from "../../src/formats/files/output-file.ts";
import { newPath } from "../support/files.js";
import { textAt } from "../support/reading.js";

test.for([
  ["shorter", 1 << 20],
  ["longer", 3],
])("a file that turns out %s than its hole holds just its text", async ([, holeBytes], { skip }) => {
  const path = newPath("out");
  await replaceFile(path, (output) => {
    const asked = openHole(output, holeBytes);
    skip(asked === undefined, "this file system gets no hole");
    expect(statSync(output.draft).size).toBe(holeBytes);
    const pieces = ["first ", "second"].map((text) => Buffer.from(text));
    for (const piece of pieces.toReversed()) askForPages(output, asked, piece.length);
    for (const piece of pieces) append(output, piece);
    closeHole(output, asked);
  });
  expect(textAt(path)).toBe("first second");
});

test.each([() => newPath("out.gz"), () => "/dev/null"])("packed output and devices get no hole %#", async (path) => {
  expect(await replaceFile(path(), (output) => openHole(output, 1000))).toBeUndefined();
});

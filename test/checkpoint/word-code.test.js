import fc from "fast-check";
import { expect, test } from "vitest";
import { readArrays, WordWriter } from "../../dist/checkpoint/word-code.js";

function roundTrip(arrays) {
  const pieces = [];
  const writer = new WordWriter((bytes) => pieces.push(Buffer.from(bytes)));
  for (const array of arrays) writer.array(array);
  writer.end();
  return readArrays(Buffer.concat(pieces));
}

test("any words come back", () => {
  fc.assert(fc.property(fc.array(fc.int32Array()), (arrays) => void expect(roundTrip(arrays)).toEqual(arrays)));
});

test("the longest words come back across the writer's buffer", () => {
  const words = new Int32Array(500_000).map((_, at) => (at % 2 ? -(2 ** 31) : 2 ** 31 - at - 1));
  expect(Buffer.from(roundTrip([words])[0].buffer).equals(Buffer.from(words.buffer))).toBe(true);
});

import { expect, test } from "vitest";
import { createNetRecords, NetRecords } from "../../src/design/net-records.ts";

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

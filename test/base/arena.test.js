import { expect, test } from "vitest";
import { clearArena, createArena } from "../../src/base/arena.ts";
import { Room, widened } from "../../src/base/columns.ts";

test("arrays from an arena do not overlap, and are zero again after it is cleared", () => {
  const arena = createArena(256);
  const room = new Room(2, arena);
  const [bytes, floats, ints] = [room.bytes().fill(1), room.floats().fill(2), room.ints().fill(3)];
  expect([...bytes, ...floats, ...ints]).toEqual([1, 1, 1, 2, 2, 2, 3, 3, 3]);
  expect(ints.buffer).toBe(arena.memory);
  clearArena(arena);
  const again = room.ints(8);
  expect(again.byteOffset).toBe(0);
  expect([...again]).toEqual(new Array(17).fill(0));
});

test("what does not fit an arena, or outgrows its piece, goes to private memory", () => {
  const room = new Room(2, createArena(32));
  const piece = room.ints().fill(7);
  expect(room.floats().buffer).toBeInstanceOf(ArrayBuffer);
  const larger = widened(piece, 4);
  expect(larger.buffer).toBeInstanceOf(ArrayBuffer);
  expect([...larger]).toEqual([7, 7, 7, 0, 0, 0]);
});

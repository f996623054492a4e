/** Neighbouring inputs give unrelated outputs, and no two give the same. */
export function scramble(value: i32): i32 {
  let bits = (value ^ (value >>> 16)) * i32(0x85ebca6b);
  bits = (bits ^ (bits >>> 13)) * i32(0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

// What both directions of `viaduct serve` share.

/** It rises only with a change that a client of the last version could not follow. */
export const PROTOCOL_VERSION = 1;

/** In a message, `{"$array": 0}` stands for the first of its arrays. */
export const ARRAY_MARK = "$array";

/** By NumPy's names. */
export const ARRAY_TYPES: ReadonlyMap<string, Int32ArrayConstructor | Float64ArrayConstructor> = new Map(
  Object.entries({ int32: Int32Array, float64: Float64Array }),
);

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

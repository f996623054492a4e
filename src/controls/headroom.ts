import { InputError } from "../base/input-error.js";
import type { Design } from "../design/design.js";

/** The cost rises from nothing, and slowly at first, so it must start early to spread the wires. */
const DEFAULT_HEADROOM = 0.8;

/** The design as `route` takes it: one that goes on to a detailed router has headroom. */
export function withHeadroom(design: Design, headroom: number | undefined, path: string): Design {
  if (design.format === "lefdef") return { ...design, headroom: headroom ?? DEFAULT_HEADROOM };
  if (headroom) throw new InputError(`${path}: --headroom is only for a DEF file`);
  return design;
}

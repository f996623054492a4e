import { sharedInts } from "../base/arrays.js";
import type { GridShape } from "./grid.js";

/** The capacity that one wire takes, at `rule * layers + layer`. Each net follows one rule. */
export type WireRules = Int32Array;

export function createWireRules(rules: readonly ArrayLike<number>[], layers: number): WireRules {
  const table = sharedInts(rules.length * layers);
  for (const [rule, demands] of rules.entries()) table.set(demands, rule * layers);
  return table;
}

/** By the rule of ISPD 2008, one rule for each width of net. Width 0 stands for each layer's own. */
export function rulesForWidths({ wireWidth, wireSpacing, layers }: GridShape, netWidths: readonly number[]): WireRules {
  const demandsOf = (netWidth: number): Int32Array =>
    wireWidth.map((width, layer) => Math.max(netWidth, width) + wireSpacing[layer]);
  return createWireRules(netWidths.map(demandsOf), layers);
}

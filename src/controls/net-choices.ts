// Marks the nets that the options single out.

import { InputError } from "../base/input-error.js";
import type { Warnings } from "../base/warnings.js";
import { type Design, giveOwnRange } from "../design/design.js";
import { CLOCK, HIGH_FANOUT, hasTrait, type Netlist, netName, pinCount, SKIPPED, UNNAMED } from "../design/netlist.js";
import type { DesignOptions } from "../options/design-options.js";
import { netLayersIn } from "../options/design-values.js";

export function markNets({ nets, ranges }: Design, options: DesignOptions, warnings: Warnings): void {
  for (const net of findNamed(nets, options.clockNets ?? [], warnings).keys()) nets.traits[net] |= CLOCK;
  if (options.clockLayerRange !== undefined && !nets.traits.some((traits) => traits & CLOCK))
    warnings.add("clock ranges", "no net is a clock net, so the clock layer range changes nothing; see --clock-nets");
  const patterns = (options.netLayers ?? []).map((text) => netLayersIn(text).pattern);
  for (const [net, last] of findNamed(nets, patterns, warnings)) giveOwnRange(nets, net, ranges[2 + last]);
  if (options.maxFanout !== undefined) skipLargeNets(nets, options.maxFanout);
  if (options.nets?.length) skipUnnamedNets(nets, options.nets, warnings);
}

function skipUnnamedNets(nets: Netlist, names: readonly string[], warnings: Warnings): void {
  const named = findNamed(nets, names, warnings);
  if (named.size === 0) throw new InputError(`--nets names no net of the design, so there is nothing to route`);
  for (let net = 0; net < nets.count; net++)
    if (!named.has(net) && !hasTrait(nets, net, SKIPPED)) nets.traits[net] |= UNNAMED;
}

/** Each net with the place of the last name that fits it. `*` stands for any text. A script may list thousands of plain names, so those are looked up. */
function findNamed(nets: Netlist, names: readonly string[], warnings: Warnings): Map<number, number> {
  const found = new Map<number, number>();
  const wanted = new Map(names.map((name, place) => [unescaped(name), place]));
  const unmatched = new Set(wanted.keys());
  const patterns = [...wanted.keys()]
    .filter((name) => name.includes("*"))
    .map((text) => ({ text, parts: text.split("*") }));
  for (let net = 0; net < nets.count && wanted.size > 0; net++) {
    const name = unescaped(netName(nets, net));
    const matching = patterns.filter(({ parts }) => matches(name, parts)).map(({ text }) => text);
    if (wanted.has(name)) matching.push(name);
    if (matching.length > 0) found.set(net, Math.max(...matching.map((text) => wanted.get(text) ?? 0)));
    for (const text of matching) unmatched.delete(text);
  }
  for (const name of new Set(names))
    if (unmatched.has(unescaped(name))) warnings.add("named nets that are missing", `no net is named ${name}`);
  return found;
}

function unescaped(name: string): string {
  return name.replaceAll("\\", "");
}

/** Whether a name is the given parts with any text between them. */
function matches(name: string, parts: readonly string[]): boolean {
  let end = parts[0].length;
  for (const part of parts.slice(1, -1)) {
    const start = name.indexOf(part, end);
    if (start < 0) return false;
    end = start + part.length;
  }
  return name.startsWith(parts[0]) && name.slice(end).endsWith(parts[parts.length - 1]);
}

function skipLargeNets(nets: Netlist, maxFanout: number): void {
  for (let net = 0; net < nets.count; net++) {
    if (pinCount(nets, net) - 1 > maxFanout && !hasTrait(nets, net, SKIPPED)) nets.traits[net] |= HIGH_FANOUT;
  }
}

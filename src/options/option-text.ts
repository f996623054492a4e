// Values as people write them in flags, config files and manifests. Each message completes "... is invalid.".
import { InputError } from "../base/input-error.js";
import type { CapacityCut, TileSize } from "./design-values.js";

// Days, hours, minutes and seconds.
const SECONDS_IN = [86_400, 3600, 60, 1];
const WITH_COLONS = /^(?:(?:(\d+)-)?(\d+):(?=[0-5]?\d:))?(\d+):([0-5]\d)$/;
const WITH_DAYS = /^(\d+)-(\d+)(?::([0-5]?\d))?$/;
const WITH_UNITS = /^(?:([\d.]+) ?d ?)?(?:([\d.]+) ?h ?)?(?:([\d.]+) ?m ?)?(?:([\d.]+) ?s)?$/i;

const MEGABYTES_IN: Record<string, number> = { "": 1, m: 1, g: 1024, t: 1024 * 1024 };

/** Ranges are the library's to check, so that every way in gives the same message. */
export function toNumber(text: string): number {
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) throw new InputError("It must be a number.");
  return Number(text);
}

/** With units, or with colons as in Slurm: 90:00, 01:30:00, 2-12, 2-12:30 or 2-12:30:00. */
export function toSeconds(text: string): number {
  const withUnits = /^[\d.]+ ?$/.test(text) ? `${text}s` : text;
  const [whole, ...counts] = WITH_COLONS.exec(text) ?? WITH_DAYS.exec(text) ?? WITH_UNITS.exec(withUnits) ?? [];
  const seconds = counts.reduce((sum, count, unit) => sum + Number(count ?? 0) * SECONDS_IN[unit], 0);
  if (!whole || Number.isNaN(seconds))
    throw new InputError("It must be seconds, or such as 90s, 20m, 1.5h, 1h30m or 01:30:00.");
  return seconds;
}

/** As for Slurm, a bare number is in megabytes, and a gigabyte has 1,024 of them. */
export function toMegabytes(text: string): number {
  const [, count, unit = ""] = /^(\d+\.?\d*) ?(?:([mgt])(?:i?b)?)?$/i.exec(text) ?? [];
  if (!(Number(count) > 0)) throw new InputError("It must be such as 500M or 16G.");
  return Math.ceil(Number(count) * MEGABYTES_IN[unit.toLowerCase()]);
}

export function toBoolean(text: string): boolean {
  if (!/^(true|false)$/i.test(text)) throw new InputError("It must be true or false.");
  return text.toLowerCase() === "true";
}

export function toTile(text: string): TileSize {
  const sides = text.split(/[x,]/i).map((side) => toNumber(side.trim()));
  if (sides.length > 2) throw new InputError("It must be one number, or two such as 32x40.");
  return sides.length === 1 ? sides[0] : [sides[0], sides[1]];
}

export function toParameters(text: string): Record<string, number> {
  const pairs = text.split(",").map((pair) => pair.split("="));
  if (pairs.some(({ length }) => length !== 2)) throw new InputError("It must be such as alpha=0.6,ants=5.");
  return Object.fromEntries(pairs.map(([name, value]) => [name.trim(), toNumber(value.trim())]));
}

export function toCut(text: string): CapacityCut {
  const [, layers, share, region] = /^(?:(.+)=)?([^=@]+)(?:@(.+))?$/.exec(text) ?? [];
  const sides = region?.split(",").map((side) => toNumber(side.trim()));
  if (share === undefined || (sides && sides.length !== 4))
    throw new InputError("It must be [LAYERS=]SHARE[@LEFT,BOTTOM,RIGHT,TOP].");
  return { share: toNumber(share), layers, region: sides && [sides[0], sides[1], sides[2], sides[3]] };
}

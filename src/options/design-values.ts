// The values of options that have parts.
import { InputError } from "../base/input-error.js";
import { requireList, requireNumber, requireText, requireWhole } from "../base/requirements.js";
import { MAX_COORDINATE } from "../design/limits.js";

const LEAST_SHARE = -100;

export interface CapacityCut {
  /** At most 1: 0.3 takes 30% away, and -0.3 adds as much. */
  readonly share: number;
  /** One layer or a range, as for `layerRange`. Default, or "*": all. */
  readonly layers?: string;
  /** Left, bottom, right and top, in layout units. Default: everywhere. */
  readonly region?: readonly [number, number, number, number];
}

export type TileSize = number | readonly [number, number];

export function tileSides(tile: TileSize): readonly [number, number] {
  return typeof tile === "object" && tile !== null ? [tile[0], tile[1]] : [tile, tile];
}

export function requireTile(tile: TileSize): void {
  for (const side of tileSides(tile)) requireWhole("a GCell's side", side, 1, MAX_COORDINATE);
}

export function requireCut(cut: CapacityCut): void {
  requireNumber("a cut's share", cut?.share, LEAST_SHARE, 1);
  if (cut.layers !== undefined) requireText("a cut's layers", cut.layers);
  if (cut.region === undefined) return;
  const [left, bottom, right, top] = requireList("a cut's region", cut.region);
  if (cut.region.length !== 4 || !cut.region.every(Number.isFinite) || left >= right || bottom >= top) {
    throw new InputError(`a cut's region must be left, bottom, right and top, not ${cut.region}`);
  }
}

export function requireTimerCommand(command: string): void {
  requireText("the timer", command);
  if (!command.includes("{slacks}") || command.includes("\0"))
    throw new InputError("the timer must be a command that reads {spef} and writes {slacks}, with those words in it");
}

/** From "PATTERN=RANGE". A net's name may hold an equals sign itself. */
export function netLayersIn(text: string): { pattern: string; range: string } {
  requireText("each of the nets' layers", text);
  const [, pattern, range] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
  if (!pattern) throw new InputError(`the nets' layers must be a name and a range, such as "bus*=M4-M7", not ${text}`);
  return { pattern, range };
}

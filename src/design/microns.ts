// Places in a design that has a scale, as a layout viewer shows them.
import type { Design } from "./design.js";
import { type EdgePlace, HORIZONTAL, VERTICAL } from "./grid.js";
import type { Rectangle } from "./shapes.js";

type Scaled = Pick<Design, "grid" | "scale">;

/** The outline of a box of tiles. Nothing if the design has no scale. */
export function inMicrons({ grid, scale }: Scaled, tiles: Rectangle): Rectangle | undefined {
  if (!scale) return undefined;
  const [columns, rows] = grid.borders;
  return {
    left: columns[tiles.left] / scale.unitsPerMicron,
    bottom: rows[tiles.bottom] / scale.unitsPerMicron,
    right: columns[tiles.right + 1] / scale.unitsPerMicron,
    top: rows[tiles.top + 1] / scale.unitsPerMicron,
  };
}

/** The two tiles that an edge joins. */
export function tilesOfEdge({ x, y, direction }: EdgePlace): Rectangle {
  return { left: x, bottom: y, right: x + Number(direction === HORIZONTAL), top: y + Number(direction === VERTICAL) };
}

/** To follow a place in tiles in a message. */
export function micronsText(area: Rectangle | undefined): string {
  if (!area) return "";
  const [left, bottom, right, top] = [area.left, area.bottom, area.right, area.top].map((at) => Number(at.toFixed(4)));
  return ` = (${left}, ${bottom})-(${right}, ${top}) um`;
}

export function tileText(design: Scaled, x: number, y: number): string {
  return `GCell (${x},${y})${micronsText(inMicrons(design, { left: x, bottom: y, right: x, top: y }))}`;
}

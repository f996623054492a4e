// Each syntax of routes, by how it writes a column, a row and a layer.
import { tileCentre } from "../../design/borders.js";
import type { Design } from "../../design/design.js";
import { layerName } from "../../design/grid.js";
import { RouteSyntax } from "../../wasm/generated/constants.js";
import { centresOf, inDatabaseUnits, layoutBordersOf, openroadLatticeOf } from "./route-segments.js";

export type Syntax = (typeof RouteSyntax)[keyof typeof RouteSyntax];

/** The syntax that goes with the design, or else OpenROAD's route segments. */
export function syntaxFor({ format }: Design, asSegments: boolean): Syntax {
  if (asSegments || format === "ispd2025") return RouteSyntax.segments;
  if (format === "lefdef") return RouteSyntax.guides;
  return format === "ispd2024" ? RouteSyntax.ispd2024 : RouteSyntax.ispd2008;
}

export function labelsOf(design: Design, syntax: Syntax): [columns: string[], rows: string[], layers: string[]] {
  const { grid } = design;
  const [columns, rows] = placesOf(design, syntax);
  const layers = countTo(grid.layers);
  if (syntax === RouteSyntax.ispd2008)
    return [columns.map((x) => `(${x},`), rows.map((y) => `${y},`), layers.map((layer) => `${layer + 1})`)];
  const layerLabels = layers.map((layer) => (syntax === RouteSyntax.ispd2024 ? `${layer}` : layerName(grid, layer)));
  return [columns.map((x) => `${x} `), rows.map((y) => `${y} `), layerLabels];
}

/** The numbers that stand for the columns, and for the rows. Guides name their borders. */
function placesOf(design: Design, syntax: Syntax): number[][] {
  if (syntax === RouteSyntax.segments && design.scale?.openroadTile.isUsed) {
    const { firstCentre, side } = openroadLatticeOf(design.grid.borders, design.scale);
    return design.grid.borders.map(({ length }, axis) =>
      countTo(length - 1).map((tile) => firstCentre[axis] + tile * side),
    );
  }
  if (syntax === RouteSyntax.segments) return writtenBordersOf(design).map((borders) => [...centresOf(borders)]);
  if (syntax === RouteSyntax.guides) return writtenBordersOf(design).map((borders) => [...borders]);
  return design.grid.borders.map((borders) => {
    const tiles = countTo(borders.length - 1);
    return syntax === RouteSyntax.ispd2008 ? tiles.map((tile) => tileCentre(borders, tile)) : tiles;
  });
}

/** OpenROAD reads guides and segments in its database units, whatever those of the DEF are. */
function writtenBordersOf(design: Design): Float64Array[] {
  const scale = design.scale?.databaseScale ?? 1;
  return layoutBordersOf(design).map((borders) => (scale === 1 ? borders : inDatabaseUnits(borders, scale)));
}

function countTo(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

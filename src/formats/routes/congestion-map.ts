// Capacity and demand on every edge, for NumPy or as CSV.

import { zipSync } from "fflate";
import { bytesOf } from "../../base/arrays.js";
import type { Congestion } from "../../design/congestion.js";
import { appendPacked, type Output } from "../files/output-file.js";
import { type CsvRow, csvText } from "../text/csv.js";

/** The earliest that a zip file can say, so that the same map gives the same bytes. */
const ZIP_DATE = new Date(1980, 0, 2);
const NPY_MAGIC = "\x93NUMPY\x01\x00";
const NPY_ALIGNMENT = 64;

/** For NumPy if the output's name ends in `.npz`. */
export function writeCongestionMap(congestion: Congestion, output: Output): void {
  if (/\.npz(\.gz)?$/i.test(output.path)) appendPacked(output, npzOf(congestion));
  else writeCsv(congestion, output);
}

function npzOf({ width, height, xBorders, yBorders, unitsPerMicron, layers }: Congestion): Uint8Array {
  const byEdge = (field: "capacity" | "demand"): Uint8Array =>
    npyOfDoubles(
      [layers.length, 2, height, width],
      layers.map((layer) => layer[field]),
    );
  const arrays = {
    "capacity.npy": byEdge("capacity"),
    "demand.npy": byEdge("demand"),
    "x_borders.npy": npyOfDoubles([width + 1], [xBorders]),
    "y_borders.npy": npyOfDoubles([height + 1], [yBorders]),
    "layer_names.npy": npyOfTexts(layers.map(({ layer, name }) => name ?? String(layer))),
    ...(unitsPerMicron && { "units_per_micron.npy": npyOfDoubles([], [Float64Array.of(unitsPerMicron)]) }),
  };
  return zipSync(arrays, { level: 1, mtime: ZIP_DATE });
}

function npyOfDoubles(shape: readonly number[], parts: readonly Float64Array[]): Buffer {
  return Buffer.concat([npyHeader("<f8", shape), ...parts.map(bytesOf)]);
}

/** NumPy's texts are code points, padded with zeros to one length. */
function npyOfTexts(texts: readonly string[]): Buffer {
  const lists = texts.map((text) => Array.from(text, (character) => character.codePointAt(0) ?? 0));
  const longest = Math.max(1, ...lists.map(({ length }) => length));
  const codes = new Uint32Array(longest * lists.length);
  for (const [at, list] of lists.entries()) codes.set(list, longest * at);
  return Buffer.concat([npyHeader(`<U${longest}`, [texts.length]), bytesOf(codes)]);
}

/** Of version 1.0. */
function npyHeader(type: string, shape: readonly number[]): Buffer {
  const tuple = `(${shape.join(", ")}${shape.length === 1 ? "," : ""})`;
  const fields = `{'descr': '${type}', 'fortran_order': False, 'shape': ${tuple}, }`;
  const textStart = NPY_MAGIC.length + 2;
  const bytes = NPY_ALIGNMENT * Math.ceil((textStart + fields.length + 1) / NPY_ALIGNMENT);
  const header = Buffer.from(`${`${NPY_MAGIC}  ${fields}`.padEnd(bytes - 1)}\n`, "latin1");
  header.writeUInt16LE(bytes - textStart, NPY_MAGIC.length);
  return header;
}

/** A line for each edge that has capacity or demand. */
function writeCsv({ width, height, layers }: Congestion, output: Output): void {
  const put = (rows: readonly CsvRow[]): void => appendPacked(output, Buffer.from(csvText(rows)));
  put([["layer", "name", "direction", "x", "y", "capacity", "demand"]]);
  for (const { layer, name, capacity, demand } of layers) {
    for (let row = 0; row < 2 * height; row++) {
      const direction = row < height ? "horizontal" : "vertical";
      const rows: CsvRow[] = [];
      for (let x = 0, edge = row * width; x < width; x++, edge++)
        if (capacity[edge] > 0 || demand[edge] > 0)
          rows.push([layer, name, direction, x, row % height, capacity[edge], demand[edge]]);
      if (rows.length > 0) put(rows);
    }
  }
}

import { encode } from "fast-png";
import { NO_CAPACITY, type Picture, peakOf } from "../check/picture.js";
import { congestionColour } from "./colours.js";

/** A small grid is enlarged to about this many pixels. */
const LONGER_SIDE = 1000;
/** The last of the palette. */
const WHITE = 255;

/** The congestion of all layers, with the die's bottom row at the bottom. White has no capacity. */
export function heatPng({ columns, rows, allLayers }: Picture): Uint8Array {
  const zoom = Math.max(1, Math.floor(LONGER_SIDE / Math.max(columns, rows)));
  const [width, height] = [zoom * columns, zoom * rows];
  const peak = peakOf(allLayers);
  const percentPerColour = Math.max(1, (peak - 100) / (WHITE - 101));
  const palette = Array.from({ length: WHITE + 1 }, (_, colour) => {
    const percent = colour <= 100 ? colour : Math.min(peak, 100 + (colour - 100) * percentPerColour);
    return [...Buffer.from(colour === WHITE ? "ffffff" : congestionColour(percent, peak).slice(1), "hex")];
  });
  const colours = Uint8Array.from(allLayers, (percent) => {
    if (percent === NO_CAPACITY) return WHITE;
    return percent <= 100 ? percent : Math.min(WHITE - 1, 100 + Math.ceil((percent - 100) / percentPerColour));
  });
  const data = new Uint8Array(width * height).map(
    (_, pixel) => colours[(rows - 1 - Math.floor(pixel / width / zoom)) * columns + Math.floor((pixel % width) / zoom)],
  );
  return encode({ width, height, data, palette, channels: 1, depth: 8 });
}

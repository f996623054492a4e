import type { Conversion } from "../flows/summary.js";
import { grouped, printable } from "./text.js";

export function conversionText({ nets, width, height, layers, losses }: Conversion, path: string): string {
  const size = `${printable(path)}: ${grouped(nets)} nets, ${width} x ${height} GCells, ${layers} layers`;
  const lost =
    losses.length > 0
      ? ["ISPD 2008 loses:", ...losses.map((loss) => `  ${loss}`)]
      : ["nothing that routing uses is lost"];
  return `${[size, ...lost].join("\n")}\n`;
}

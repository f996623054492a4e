import { Box } from "../../design/box.js";
import { type Margins, marginOf, type NetBounds, readBox } from "../../design/net-bounds.js";
import { inUnits } from "../cost/cost-rule.js";
import type { ExchangeMethod } from "../round.js";
import { KernelSearch } from "./kernels.js";

/** The kernel knows them by their places here. */
const PARTS: readonly ExchangeMethod["parts"][] = ["paths", "overflowing paths", "junctions", "blocked stacks"];

/** Changes a tree's shape, part by part. See kernels/exchange/. */
export class PathExchange extends KernelSearch {
  private margins: Required<Margins> = { margin: 0, extraMargin: 0, seed: 0 };
  private focus: NetBounds | undefined;
  private readonly box = new Box();

  configure(method: ExchangeMethod, seed: number): void {
    const { parts, lines, margin, extraMargin = 0, leastGain, leastSpare = 0, temperature } = method;
    this.margins = { margin, extraMargin, seed };
    this.focus = method.focus;
    this.kernels.calls.configureExchange(
      PARTS.indexOf(parts),
      lines,
      inUnits(leastGain),
      inUnits(leastSpare),
      inUnits(temperature),
    );
  }

  override improveLoaded(net: number): boolean {
    const { kernels, margins, focus, box } = this;
    if (focus) {
      readBox(focus, net, box);
      kernels.calls.focusOn(box.left, box.bottom, box.right, box.top);
    }
    return kernels.fetch(kernels.calls.exchangePaths(marginOf(margins, net), margins.seed ^ net));
  }
}

// One thread's side of the kernels that turn guides into segments. They work in the routes' heap.
import type { Design } from "../../../design/design.js";
import { LayeredGridBuffer } from "../../../design/layered-grid.js";
import { linkRecords, PerRecords } from "../../../design/net-records.js";
import { NetSlices } from "../../../design/net-slice.js";
import { HAS_STUBS, hasTrait } from "../../../design/netlist.js";
import type { Routes, Segments } from "../../../design/routes.js";
import type { Shape } from "../../../design/shapes.js";
import { arrayAt, structAt } from "../../../wasm/allocation.js";
import type { KernelCalls } from "../../../wasm/generated/calls.js";
import { SEGMENT_WORDS } from "../../../wasm/generated/constants.js";
import { type RecordsFields, SEGMENTS_STRUCT, type SegmentsFields } from "../../../wasm/generated/structs.js";
import { type Heap, instantiate } from "../../../wasm/heap.js";
import type { Address, View } from "../../../wasm/struct.js";

const perRoutes = new PerRecords<GuideKernels>();

/** They serve this design until the thread's next call for these routes. */
export function guideKernels(design: Design, routes: Routes, { findsPinPatches = false } = {}): GuideKernels {
  return perRoutes.of(routes.heap, routes, () => new GuideKernels(design, routes)).attach(design, findsPinPatches);
}

export class GuideKernels {
  private readonly heap: Heap;
  private readonly calls: KernelCalls["print"];
  private readonly routes: Address<RecordsFields>;
  private readonly grid: LayeredGridBuffer;
  private readonly nets: NetSlices;
  private readonly converted: View<SegmentsFields>;

  constructor(
    private design: Design,
    routes: Routes,
  ) {
    const { heap } = routes;
    const instance = instantiate(heap, "print", {});
    this.heap = heap;
    this.calls = instance.calls;
    this.routes = linkRecords(instance, routes);
    this.grid = new LayeredGridBuffer(heap);
    this.nets = new NetSlices(heap);
    this.converted = structAt(heap, SEGMENTS_STRUCT, this.calls.convertedSegments());
  }

  attach(design: Design, withBlockedLayers: boolean): this {
    this.design = design;
    this.calls.attach(this.grid.hold(design, { withBlockedLayers }), this.routes);
    return this;
  }

  /** Adds the stubs to the stored segments of a range of nets, and makes them into what reading their guides back would give. Kept nets stay. */
  rebuild(from: number, to: number): void {
    this.rebuilderWithin(from, to)(from, to);
  }

  /** The same for many short ranges within one, whose pins are then copied just once. It is valid until the next call. */
  rebuilderWithin(first: number, end: number): (from: number, to: number) => void {
    const nets = this.nets.hold(this.design.nets, first, end);
    return (from, to) => this.calls.rebuildAsGuides(nets, from, to);
  }

  /** In routes that were read from a file. */
  markStubs(): void {
    const { nets } = this.design;
    for (let net = 0; net < nets.count; net++)
      if (hasTrait(nets, net, HAS_STUBS)) this.calls.markStoredStubs(this.nets.hold(nets, net, net + 1), net);
  }

  /** Replaces `segments` by those of a net's guides. True if they are in one piece. To drop patches needs `findsPinPatches`. */
  convert(guides: readonly Shape[], net: number, segments: Segments, { dropsPinPatches = false } = {}): boolean {
    const { calls, converted } = this;
    const { nets } = this.design;
    calls.clearGuides();
    for (const { layer, left, bottom, right, top } of guides) calls.addGuide(layer, left, bottom, right, top);
    if (dropsPinPatches) calls.dropPinPatches(this.nets.hold(nets, net, net + 1), net);
    const isWhole = calls.convertGuides(nets.traits[net]) !== 0;
    segments.copyFrom(arrayAt<Int32Array>(this.heap, Int32Array, converted.words, SEGMENT_WORDS * converted.count));
    return isWhole;
  }
}

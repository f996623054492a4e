import { Ints } from "../common/memory";
import { VIA } from "../common/segments";
import { planarEdge } from "../common/tiles";
import { noteNetOnEdge } from "./host";
import { grid, routes, segments } from "./subject";

/** Notes each wire of a range of nets that lies on one of some edges. Those are by `gridEdge`, and ascend. */
export function findNetsOn(edges: Ints, count: i32, from: i32, to: i32): void {
  const edgesPerLayer = 2 * grid.width * grid.height;
  for (let net = from; net < to; net++) {
    segments.load(routes, net);
    for (let segment = 0; segment < segments.count; segment++) {
      const axis = segments.axis(segment);
      if (axis === VIA || segments.isStub(segment)) continue;
      const first =
        segments.layer(segment) * edgesPerLayer + planarEdge(axis, segments.x(segment), segments.y(segment));
      const end = first + segments.length(segment);
      for (let place = countBelow(edges, count, first); place < count && edges[place] < end; place++)
        noteNetOnEdge(place, net);
    }
  }
}

function countBelow(edges: Ints, count: i32, limit: i32): i32 {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >>> 1;
    const isBelow = edges[middle] < limit;
    low = select<i32>(middle + 1, low, isBelow);
    high = select<i32>(high, middle, isBelow);
  }
  return low;
}

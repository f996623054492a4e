// Optima of tiny regions by enumeration. None of this shares code with the methods.
import { range } from "../../scripts/random-regions.mjs";

/** The fewest tracks with no dogleg, or the least branch length in `height` tracks; Infinity if there is no way. */
export function bestTrackAssignment({ nets, width }, height) {
  const trunks = nets
    .map(({ pins }) => ({
      pins,
      left: Math.min(...pins.map(({ x }) => x)),
      right: Math.max(...pins.map(({ x }) => x)),
    }))
    .filter(({ left, right }) => left < right);
  const has = ({ pins }, x, isTop) => pins.some((pin) => pin.x === x && pin.y > 0 === isTop);
  const isOver = (one, other) => range(width).some((at) => has(one, at + 1, true) && has(other, at + 1, false));
  const over = trunks.map((one) => trunks.map((other) => isOver(one, other)));
  const place = (tracks) => {
    const next = tracks.length;
    if (next === trunks.length) return 0;
    const { left, right, pins } = trunks[next];
    const fits = (y) =>
      tracks.every(
        (track, at) =>
          (track !== y || trunks[at].right < left || right < trunks[at].left) &&
          !(over[at][next] && track <= y) &&
          !(over[next][at] && y <= track),
      );
    const costAt = (y) => right - left + pins.reduce((sum, pin) => sum + (pin.y > 0 ? height + 1 - y : y), 0);
    return Math.min(
      ...range(height).map((at) => (fits(at + 1) ? costAt(at + 1) + place([...tracks, at + 1]) : Infinity)),
    );
  };
  return place([]);
}

/** The least cost of any packing, stubs included: every set of points, or of edges for knock-knees, is tried for each net. */
export function bestPacking({ nets, width, height }, model) {
  const layers = model === "knock-knee" ? 1 : 2;
  const points = range(width).flatMap((x) => range(height).flatMap((y) => range(layers).map((z) => [x + 1, y + 1, z])));
  const edges = [];
  for (const [one, from] of points.entries()) {
    for (const [other, to] of points.entries()) {
      const steps = to.map((value, axis) => value - from[axis]);
      const axis = steps.indexOf(1);
      if (steps.filter(Boolean).length !== 1 || axis < 0 || (model === "manhattan" && axis < 2 && axis !== from[2]))
        continue;
      edges.push({ one, other, cost: axis === 2 && model === "manhattan" ? 0 : 1 });
    }
  }
  edges.sort((one, other) => one.cost - other.cost);
  const doorsOf = ({ x, y }) => {
    const axis = Number(y < 1 || y > height);
    const isDoor = ([px, py, z]) => Math.abs(px - x) + Math.abs(py - y) === 1 && (model !== "manhattan" || z === axis);
    return points.flatMap((point, at) => (isDoor(point) ? at : []));
  };
  const items = model === "knock-knee" ? edges.length : points.length;
  const sets = range(2 ** items).map((set) => {
    const has = (item) => (set >> item) & 1;
    const label = range(points.length);
    let cost = 0;
    for (const [at, { one, other, cost: each }] of edges.entries()) {
      const [kept, merged] = [label[one], label[other]];
      if (kept === merged || !(model === "knock-knee" ? has(at) : has(one) && has(other))) continue;
      for (const point of label.keys()) if (label[point] === merged) label[point] = kept;
      cost += each;
    }
    return { set, cost, label: label.map((each, point) => (model === "knock-knee" || has(point) ? each : -1)) };
  });
  let best = new Map([[0, 0]]);
  for (const { pins } of nets.filter((net) => net.pins.length > 1)) {
    const doors = pins.map(doorsOf);
    const joins = ({ label }) =>
      doors[0].some(
        (first) => label[first] >= 0 && doors.every((own) => own.some((door) => label[door] === label[first])),
      );
    const next = new Map();
    for (const { set, cost } of sets.filter(joins))
      for (const [used, sum] of best)
        if (!(used & set)) next.set(used | set, Math.min(next.get(used | set) ?? Infinity, sum + cost + pins.length));
    best = next;
  }
  return [...best.values()].reduce((least, sum) => Math.min(least, sum), Infinity);
}

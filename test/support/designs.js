import fc from "fast-check";

/**
 * The text of a design with tiles of size 10. `layers` holds [horizontal, vertical] capacities, and
 * optionally the wire width. A net is a list of [column, row, layer] pins, or { pins, width }.
 */
export function designText({ width, height, layers, nets, adjustments = [] }) {
  const perLayer = (pick) => layers.map(pick).join(" ");
  const netLines = nets.flatMap((net, id) => {
    const pins = net.pins ?? net;
    return [
      `n${id} ${id} ${pins.length} ${net.width ?? 1}`,
      ...pins.map(([x, y, layer = 1]) => `${10 * x + 5} ${10 * y + 5} ${layer}`),
    ];
  });
  const lines = [
    `grid ${width} ${height} ${layers.length}`,
    `vertical capacity ${perLayer((layer) => layer[1])}`,
    `horizontal capacity ${perLayer((layer) => layer[0])}`,
    `minimum width ${perLayer((layer) => layer[2] ?? 1)}`,
    `minimum spacing ${perLayer(() => 0)}`,
    `via spacing ${perLayer(() => 0)}`,
    "0 0 10 10",
    `num net ${nets.length}`,
    ...netLines,
    adjustments.length,
    ...adjustments.map((adjustment) => adjustment.join(" ")),
  ];
  return `${lines.join("\n")}\n`;
}

/** The text of a result. A net is a list of segments, each two [column, row, layer] points. */
export function routesText(nets) {
  const point = ([x, y, layer]) => `(${10 * x + 5},${10 * y + 5},${layer})`;
  const net = ([name, segments]) =>
    `${name} 0\n${segments.map((ends) => `${ends.map(point).join("-")}\n`).join("")}!\n`;
  return Object.entries(nets).map(net).join("");
}

export const alternating = (count, tracks) =>
  Array.from({ length: count }, (_, layer) => (layer % 2 ? [0, tracks] : [tracks, 0]));

/** Every unit step of a result, per net, as [column, row, layer, axis] from its lower end. */
export function stepsOf(text) {
  const nets = new Map();
  for (const [, name, body] of text.matchAll(/^(\S+) .*\n((?:\(.*\n)*)!/gm)) {
    const steps = [];
    for (const line of body.split("\n").filter(Boolean)) {
      const ends = line.match(/\d+/g).map((value, at) => (at % 3 === 2 ? Number(value) : Math.floor(value / 10)));
      const axis = [0, 1, 2].find((at) => ends[at] !== ends[at + 3]);
      const low = ends.slice(0, 3).map((value, at) => Math.min(value, ends[at + 3]));
      for (let step = 0; step < Math.abs(ends[axis] - ends[axis + 3]); step++)
        steps.push([...low.with(axis, low[axis] + step), axis]);
    }
    nets.set(name, steps);
  }
  return nets;
}

/** Small designs with any mix of directions, tight or roomy, with pins on any layer. */
export function smallDesigns({ widths = [1], mostNets = 30 } = {}) {
  const tracks = fc.constantFrom(0, 0, 1, 2, 5);
  const shape = fc.record({
    width: fc.integer({ min: 1, max: 10 }),
    height: fc.integer({ min: 1, max: 10 }),
    layers: fc.array(fc.tuple(tracks, tracks), { minLength: 1, maxLength: 5 }),
  });
  return shape.chain(({ width, height, layers }) => {
    const pin = fc.tuple(fc.nat(width - 1), fc.nat(height - 1), fc.integer({ min: 1, max: layers.length }));
    const net = fc.record({ pins: fc.array(pin, { maxLength: 7 }), width: fc.constantFrom(...widths) });
    return fc.array(net, { maxLength: mostNets, size: "max" }).map((nets) => ({ width, height, layers, nets }));
  });
}

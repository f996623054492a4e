import { expect, test } from "vitest";
import { Random } from "../../src/base/random.ts";
import { WireIndex } from "../../src/runtime/wire-index.ts";

test("the index names the nets on each edge, as wires come and go", () => {
  const [edges, random] = [100, new Random(1)];
  const wires = Array.from({ length: 20 }, (_, net) => ({ net, first: 3 * net, length: 1 + net }));
  const index = new WireIndex(edges, (visit) => {
    for (const { net, first, length } of wires) visit(net, first, length);
  });
  for (let turn = 0; turn < 2000; turn++) {
    if (wires.length > 0 && random.below(5) < 2) {
      const [{ net, first, length }] = wires.splice(random.below(wires.length), 1);
      index.shift(net, first, -length);
    } else {
      const first = random.below(edges);
      wires.push({ net: random.below(50), first, length: 1 + random.below(edges - first) });
      index.shift(wires.at(-1).net, first, wires.at(-1).length);
    }
    const [edge, found] = [random.below(edges), []];
    index.forEachNetOn(edge, (net) => found.push(net));
    const over = wires.filter(({ first, length }) => first <= edge && edge < first + length);
    expect(found.sort()).toEqual(over.map(({ net }) => net).sort());
  }
});

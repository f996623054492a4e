// The fewest vias as an integer program: a layer for each segment, and a run of layers for each junction.
import type { Highs } from "highs";
import { itemsOf } from "../../base/lists.js";
import { MOST_TERMS, sumOf, UNBOUNDED, withProgram } from "../exact/program.js";
import { provenUpTo } from "../exact/proof.js";
import type { CrossingGraph } from "../layering/crossing-graph.js";
import { runsOf, spansOf, viaCount, viasIn } from "../layering/spans.js";
import { NO_SITE } from "../layering/wire-graph.js";
import type { Stop } from "../run/stop.js";

export function solveLayers(
  highs: Highs,
  graph: CrossingGraph,
  start: Int32Array,
  stop: Stop,
): { spans: Int32Array; bound: number } {
  const { segmentCount, partCount, allowed, pinned, links } = graph;
  const runs = runsOf(graph);
  const layers = runs.filter((run) => viasIn(run) === 0);
  const cutoff = viaCount(graph, start);
  if (cutoff === 0) return { spans: start, bound: 0 };
  return withProgram(highs, stop, (program) => {
    const options = Array.from({ length: partCount }, (_, part) =>
      (part < segmentCount ? layers : runs)
        .filter((run) => (run & ~allowed[part]) === 0 && (pinned[part] & ~run) === 0)
        .map((run) => ({ run, variable: program.addVariable(viasIn(run), part < segmentCount) })),
    );
    const where = (part: number, test: (run: number) => boolean): number[] =>
      options[part].filter(({ run }) => test(run)).map(({ variable }) => variable);
    for (let part = 0; part < partCount && program.termCount <= MOST_TERMS; part++) {
      program.addRow(1, sumOf(where(part, () => true)), 1);
      if (part < segmentCount) continue;
      // A junction that keeps within some layers has its segments there too.
      for (const limit of runs) {
        const isWithin = (run: number): boolean => (run & ~limit) === 0;
        for (const segment of itemsOf(links, part))
          program.addRow(0, [...sumOf(where(segment, isWithin)), ...sumOf(where(part, isWithin), -1)], UNBOUNDED);
      }
    }
    for (const parts of partsByPoint(graph))
      for (const layer of layers)
        program.addRow(-UNBOUNDED, sumOf(parts.flatMap((part) => where(part, (run) => (run & layer) !== 0))), 1);
    const { values, bound } = program.solve(cutoff);
    const colours =
      values &&
      options.slice(0, segmentCount).map((own) => own.find(({ variable }) => values[variable] > 0.5)?.run ?? 0);
    return { spans: colours ? spansOf(graph, colours) : start, bound: provenUpTo(cutoff, bound) };
  });
}

/** The sets of parts that share a point, each once. */
function partsByPoint({ wireGraph, partOf }: CrossingGraph): Iterable<number[]> {
  const sets = new Map<string, number[]>();
  for (let site = 0; site < wireGraph.siteCount; site++) {
    if (site !== wireGraph.firstSiteAt(wireGraph.x[site], wireGraph.y[site])) continue;
    const parts = new Set<number>();
    for (let other = site; other !== NO_SITE; other = wireGraph.next[other]) parts.add(partOf[other]);
    if (parts.size > 1) sets.set([...parts].join(), [...parts]);
  }
  return sets.values();
}

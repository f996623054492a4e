import type { ReadonlyGraph } from "../graph/grid-graph-data.js";
import type { RoundStats, Router } from "../round.js";

/**
 * Lets `work` see a legal routing, by relaxing each edge by just its overflow. If it leaves one, no edge has more
 * overflow than before.
 */
export async function withOverflowAccepted(
  router: Router,
  stats: RoundStats,
  work: (legal: RoundStats) => Promise<void>,
): Promise<void> {
  if (stats.overflow === 0) return work(stats);
  const restoreCapacity = router.relaxCapacity(router.note(() => overflowByEdge(router.graph)));
  await work(await router.measure());
  restoreCapacity();
}

function overflowByEdge({ slack }: ReadonlyGraph): Int32Array {
  const changes: number[] = [];
  for (let edge = 0; edge < slack.length; edge++) if (slack[edge] < 0) changes.push(edge, -slack[edge]);
  return Int32Array.from(changes);
}

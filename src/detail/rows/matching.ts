import { countUpTo } from "../../design/borders.js";

/**
 * Gives each target one of the ascending slots, in the order of the targets and near them. Targets that collide form a
 * block, which centres on their mean. There must be enough slots.
 */
export function matchInOrder(targets: readonly number[], slots: readonly number[]): number[] {
  const blocks: { size: number; sumOfStarts: number; start: number }[] = [];
  for (const target of targets) {
    let [size, sumOfStarts] = [1, countUpTo(slots, target - 1)];
    for (;;) {
      const start = Math.max(0, Math.min(slots.length - size, Math.round(sumOfStarts / size)));
      const last = blocks.at(-1);
      if (!last || last.start + last.size <= start) {
        blocks.push({ size, sumOfStarts, start });
        break;
      }
      blocks.pop();
      sumOfStarts += last.sumOfStarts - size * last.size;
      size += last.size;
    }
  }
  return blocks.flatMap(({ start, size }) => slots.slice(start, start + size));
}

// Trees as checkpoints of versions 1 and 2 hold them, however a thread holds them in memory. Two arrays: the number of
// words of each net, and all the words. A node has three, and follows its parent:
//   y << 16 | x
//   its parent, and -1 for the root
//   highest pin layer << 16 | lowest pin layer << 8 | layer of the wire to the parent; without a pin, the lowest is 255
import { grownTo } from "../base/arrays.js";
import type { NetRecords } from "../design/net-records.js";
import { Tree } from "../router/tree/tree.js";
import type { WordWriter } from "./word-code.js";

const NODE_WORDS = 3;
const NO_PIN = 255;

export class StoredTrees {
  readonly netCount: number;
  private readonly starts: Float64Array;

  constructor(
    private readonly lengths: Int32Array,
    private readonly words: Int32Array,
  ) {
    this.netCount = lengths.length;
    this.starts = new Float64Array(lengths.length + 1);
    for (let net = 0; net < lengths.length; net++) this.starts[net + 1] = this.starts[net] + lengths[net];
  }

  has(net: number): boolean {
    return net < this.netCount && this.lengths[net] > 0;
  }

  /** The tree is empty if the net has none. */
  load(net: number, tree: Tree): void {
    const { words, starts } = this;
    tree.size = 0;
    if (!this.has(net)) return;
    for (let at = starts[net]; at < starts[net + 1]; at += NODE_WORDS) {
      const layers = words[at + 2];
      const node = tree.add(words[at] & 0xffff, words[at] >> 16, words[at + 1], layers & 0xff);
      const lowestPin = (layers >> 8) & 0xff;
      if (lowestPin !== NO_PIN) tree.addPins(node, lowestPin, layers >> 16);
    }
  }
}

export function writeTrees(
  writer: WordWriter,
  trees: NetRecords,
  netCount: number,
  isWanted: (net: number) => boolean,
): void {
  const lengths = new Int32Array(netCount);
  let total = 0;
  for (let net = 0; net < netCount; net++) {
    if (isWanted(net)) lengths[net] = NODE_WORDS * Tree.sizeIn(trees, net);
    total += lengths[net];
  }
  writer.array(lengths);
  writer.beginArray(total);
  const tree = new Tree();
  let words: Int32Array = new Int32Array(256);
  for (let net = 0; net < netCount; net++) {
    if (lengths[net] === 0) continue;
    tree.load(trees, net);
    words = grownTo(words, lengths[net]);
    for (let node = 0, at = 0; node < tree.size; node++, at += NODE_WORDS) {
      const pins = tree.hasPin(node) ? (tree.pinHigh[node] << 8) | tree.pinLow[node] : NO_PIN;
      words[at] = (tree.y[node] << 16) | tree.x[node];
      words[at + 1] = tree.parent[node];
      words[at + 2] = (pins << 8) | tree.layer[node];
    }
    writer.words(words, 0, lengths[net]);
  }
}

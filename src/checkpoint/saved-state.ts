// The shared state between two rounds, as a list of arrays. The order of the list is part of the checkpoint format.
import { NetRecords, type NetRecordsData } from "../design/net-records.js";
import type { RoutingState } from "../runtime/net-router.js";
import type { WordWriter } from "./word-code.js";

/** Congestion costs for new wires are left out: every round begins by working them out. */
function plainArrays({ store, graph }: RoutingState): Int32Array[] {
  return [store.netBounds, graph.capacity, graph.slack, graph.history, graph.lastCongestion];
}

export function writeState(writer: WordWriter, state: RoutingState): void {
  const { trees, undo, undoEpoch, epoch } = state.store;
  const count = undoEpoch.length;
  const isOfBestState = (net: number): boolean => epoch[0] > 0 && undoEpoch[net] === epoch[0];
  writeRecords(writer, trees, count, () => true);
  writeRecords(writer, undo, count, isOfBestState);
  for (const array of plainArrays(state)) writer.array(array);
}

/** The routing state must have gone through the same `markBest` calls. */
export function restoreState(
  state: RoutingState,
  [treeLengths, treeWords, undoLengths, undoWords, ...plain]: readonly Int32Array[],
): void {
  const { trees, undo, undoEpoch, epoch } = state.store;
  restoreRecords(trees, treeLengths, treeWords);
  restoreRecords(undo, undoLengths, undoWords);
  for (const [net, length] of undoLengths.entries()) if (length > 0) undoEpoch[net] = epoch[0];
  for (const [at, array] of plainArrays(state).entries()) array.set(plain[at]);
}

export function roughWordsOf(state: RoutingState): number {
  return plainArrays(state).reduce((sum, { length }) => sum + length, state.store.trees.used[0]);
}

/** As two arrays: the lengths, and all the words. */
function writeRecords(
  writer: WordWriter,
  data: NetRecordsData,
  count: number,
  isWanted: (net: number) => boolean,
): void {
  const records = new NetRecords(data);
  const lengths = new Int32Array(count);
  let total = 0;
  for (let net = 0; net < count; net++) {
    if (isWanted(net)) lengths[net] = records.length(net);
    total += lengths[net];
  }
  writer.array(lengths);
  writer.beginArray(total);
  // The handle is new, so its view holds every list.
  const { words } = records;
  for (let net = 0; net < count; net++) writer.words(words, records.start(net), records.start(net) + lengths[net]);
}

function restoreRecords(data: NetRecordsData, lengths: Int32Array, packed: Int32Array): void {
  const records = new NetRecords(data);
  for (let net = 0, next = 0; net < lengths.length; net++) {
    const start = records.resize(net, lengths[net]);
    const { words } = records;
    for (let at = 0; at < lengths[net]; at++) words[start + at] = packed[next++];
  }
}

// Trees that were found against a snapshot, each with what it changes on the graph, wait here for their turn. A thread writes
// them into blocks of its own, and uses a block again once all in it are released.

import { absent, allocateLasting, Ints, isPresent } from "../../common/memory";
import { LANES } from "../../common/record-calls";
import { packedLength } from "../tree/store";
import { lists } from "./round";

const BLOCK_WORDS = 1 << 14;

@unmanaged
@final
export class ProposalBlock {
  /** The thread's blocks form a ring. */
  next: ProposalBlock;
  words: Ints;
  room: i32;
  used: i32;
  /** Any thread may count it down. */
  unreleased: i32;
}

/** The change and then the packed tree follow it. */
@unmanaged
@final
export class Proposal {
  block: ProposalBlock;
  changeWords: i32;
  nodes: i32;
  /** While its contested edges wait for their turn: the `Balance` of the others. */
  isUnfinished: i32;
  costSoFar: i64;
  overflowSoFar: i64;

  @inline
  change(): Ints {
    return changetype<Ints>(changetype<usize>(this) + offsetof<Proposal>());
  }

  @inline
  packedTree(): Ints {
    return this.change().from(this.changeWords);
  }
}

let block = absent<ProposalBlock>();

/** The ring outlasts an instance, since other threads may still read its proposals. At first it is one record of zeros. */
export function useProposalBlocks(ring: ProposalBlock): void {
  block = ring;
  if (!isPresent(ring.next)) ring.next = ring;
}

export function proposalAt(place: i32): Proposal {
  return changetype<Proposal>(lists.proposals[place]);
}

/** With room for a tree of so many nodes. */
export function addProposal(place: i32, change: Ints, changeWords: i32, nodes: i32): Proposal {
  const length = i32(offsetof<Proposal>() >> 2) + changeWords + packedLength(nodes) + LANES;
  if (block.used + length > block.room) turnToFreeBlock(length);
  const proposal = changetype<Proposal>(block.words.from(block.used));
  block.used += length;
  atomic.add<i32>(counterOf(block), 1);
  proposal.block = block;
  proposal.changeWords = changeWords;
  proposal.nodes = nodes;
  proposal.isUnfinished = 0;
  for (let at = 0; at < changeWords; at += LANES)
    v128.store(proposal.change().addressOf(at), v128.load(change.addressOf(at)));
  lists.proposals[place] = i32(changetype<usize>(proposal));
  return proposal;
}

export function releaseProposal(place: i32): void {
  atomic.sub<i32>(counterOf(proposalAt(place).block), 1);
  lists.proposals[place] = 0;
}

function counterOf(counted: ProposalBlock): usize {
  return changetype<usize>(counted) + offsetof<ProposalBlock>("unreleased");
}

/** The next in the ring is the oldest. Only if that is in use, or too small, does the ring grow. */
function turnToFreeBlock(words: i32): void {
  const oldest = block.next;
  const isFree = atomic.load<i32>(counterOf(oldest)) === 0;
  if (!isFree) {
    block.next = changetype<ProposalBlock>(allocateLasting(offsetof<ProposalBlock>()));
    block.next.next = oldest;
  }
  block = block.next;
  block.used = 0;
  if (words <= block.room) return;
  block.room = max(BLOCK_WORDS, words + (words >> 1));
  block.words = changetype<Ints>(allocateLasting(usize(block.room) << 2));
}

// Lets proposals take effect in their order, and drops those that no longer pay. A range is one of places in the round's `order`.

import { isPresent } from "../../common/memory";
import { FIXED_COST } from "../graph/change";
import { forgetContests, shiftContested, shiftUncontested } from "../graph/claims";
import { applyChange, balance, keepOrUndo, openBalance, touchChange } from "../graph/commit";
import { selectProfile } from "../net/profile";
import { keepPacked } from "../tree/store";
import { Proposal, proposalAt, releaseProposal } from "./proposals";
import { allowance, lists, round } from "./round";

/** The sum of some reads, which would be optimised away if nothing could see it. */
export let touchedByCommits = 0;

export function commitProposals(from: i32, to: i32): void {
  for (let place = from; place < to; place++) {
    const proposal = proposalAt(place);
    if (!isPresent(proposal)) continue;
    turnTo(place, proposal);
    if (applyChange(proposal.change(), proposal.changeWords, allowance())) adopt(place, proposal);
    else releaseProposal(place);
  }
}

/** For proposals that have claimed their edges. It finishes those that contest none. */
export function commitUncontested(from: i32, to: i32): void {
  for (let place = from; place < to; place++) {
    const proposal = proposalAt(place);
    if (!isPresent(proposal)) continue;
    turnTo(place, proposal);
    openBalance(proposal.change()[FIXED_COST], 0);
    proposal.isUnfinished = i32(!shiftUncontested(proposal.change(), proposal.changeWords));
    proposal.costSoFar = balance.cost;
    proposal.overflowSoFar = balance.overflow;
    if (!proposal.isUnfinished && !keepOrUndo(proposal.change(), proposal.changeWords, allowance()))
      releaseProposal(place);
  }
}

/** Finishes the others of a whole batch. */
export function commitContested(from: i32, to: i32): void {
  for (let place = from; place < to; place++) {
    const proposal = proposalAt(place);
    if (!isPresent(proposal) || !proposal.isUnfinished) continue;
    selectProfile(lists.order[place]);
    openBalance(proposal.costSoFar, proposal.overflowSoFar);
    shiftContested(proposal.change(), proposal.changeWords);
    if (!keepOrUndo(proposal.change(), proposal.changeWords, allowance())) releaseProposal(place);
  }
  forgetContests();
}

/** Stores the trees of those that are left after that. */
export function adoptProposals(from: i32, to: i32): void {
  for (let place = from; place < to; place++) if (isPresent(proposalAt(place))) adopt(place, proposalAt(place));
}

function turnTo(place: i32, proposal: Proposal): void {
  selectProfile(lists.order[place]);
  touchedByCommits = touchChange(proposal.change(), proposal.changeWords);
}

function adopt(place: i32, proposal: Proposal): void {
  keepPacked(lists.order[place], proposal.packedTree(), proposal.nodes);
  if (!round.keepsChanges) releaseProposal(place);
}

/** What kernels/searches.ts exports. Arrays go by their addresses. */
export interface KernelCalls {
  setGrid(width: number, height: number, layers: number, slots: number, isPlanar: boolean): void;
  setWires(allSlots: number, columnCost: number, rowCost: number): void;
  setEdges(slack: number, congestion: number, lastCongestion: number): void;
  setCapacities(capacity: number, history: number, isGuarded: number, pitch: number): void;
  setCostModel(isNegotiated: boolean, hasOwnCost: boolean): void;
  setVias(demand: number, blockedLayers: number): void;
  setAccessChoices(hasChoices: boolean): void;
  prepare(): void;
  setNet(open: number, demand: number, isWide: boolean, hasOverride: boolean): void;
  setCosts(viaCost: number, toleratedCongestion: number): void;
  setOverflowTerms(penalty: number, steepness: number, crowding: number): void;
  setHistoryTerms(slope: number, gain: number, ignoresHistory: boolean, historyTimesOverflow: boolean): void;
  setHeadroom(share: number, costWhenFull: number, accessDemand: number): void;
  setHoldsBoundaries(holds: boolean): void;
  setBlockedCost(cost: number): void;
  configureExchange(parts: number, lines: number, leastGain: number, leastSpare: number, temperature: number): void;
  focusOn(left: number, bottom: number, right: number, top: number): void;
  loadTree(stored: number, size: number): void;
  overflows(): number;
  bendLinks(): number;
  exchangePaths(margin: number, seed: number): number;
  chooseLayers(isPlaced: boolean): number;
  takeLowestLayers(): number;
  leastLayerCost(isPlaced: boolean): number;
  takeAsFound(): void;
  storeFound(address: number): void;
  storeChange(stored: number, size: number, address: number): number;
  commit(change: number, words: number, allowance: number, barsOverflow: boolean): number;
  plainCongestion(edge: number, layer: number, isOwn: boolean): number;
  updateCosts(from: number, to: number, bump: number, rise: number, keep: number, fall: number): void;
  raiseHistory(planar: number, bump: number): void;
}

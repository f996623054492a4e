// The program that looks for cuts with fewer tracks than nets. bounds/narrow-cuts/ has TypeScript's side.

export { addTracks, attach, listPins } from "./cuts/problem";
export { countCrossings, growRegions, smallerSide, sumUpRegions } from "./cuts/region-tree";
export { findRidges } from "./cuts/ridges";
export { cutEdges, cutNets, measureCut, nextPiece, openPieces, takeTiles, tightenCut } from "./cuts/shaper";

// Prints routes in every format, and turns guides into segments.

export { addGuide, clearGuides } from "./print/guide-list";
export { convertedSegments, convertGuides, markStoredStubs, rebuildAsGuides } from "./print/guide-segments";
export { endOfPiece, printNets, RouteSyntax } from "./print/net-printer";
export { dropPinPatches } from "./print/pin-patches";
export { attach } from "./print/subject";
export { LABEL_BLOCK, makeRoomIn } from "./print/text";

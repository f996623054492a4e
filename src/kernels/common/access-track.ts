// What a detailed router needs of the tracks beside the wires that cross tile boundaries. Headroom pays for it, and the check
// counts it.

/** The track, in pitches, that a via takes on each of its layers for enclosure and spacing. More moves wires away from vias. */
export const VIA_PITCHES = 3;
/** The same for a pin, on each of so many layers over it. More moves wires away from dense cells. */
export const PIN_PITCHES = 3;
export const LAYERS_OVER_PIN = 2;

// What the packed arrays can hold. Readers refuse anything larger before they allocate.

/** A tile's two coordinates share one 32-bit word. */
export const MAX_SIDE = 32_767;
export const MAX_LAYERS = 32;
/** Tiles times layers. Every edge then has a 31-bit index. */
export const MAX_NODES = 2 ** 28;
export const MAX_NETS = 2 ** 27;
export const MAX_PINS = 2 ** 29;
/** For widths and spacings: a thousand of the widest wires on one edge still fit its 32-bit counter. */
export const MAX_WIRE_WIDTH = 1_000_000;
export const MAX_CAPACITY = 1_000_000_000;

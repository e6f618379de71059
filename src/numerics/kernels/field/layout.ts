/** What the field's planner and kernels share. Compiled as TypeScript and as AssemblyScript: integer constants only. */

// A stored layer begins like a panel record: its ends, its velocity, and whether it is a double layer.
/** 32-bit: the address of its two stored halves, or 0. */
export const STORED_HALVES = 324;
/** 32-bit: 1 if it is a double layer with a twin, a single layer on the same panel. */
export const STORED_HAS_TWIN = 328;
export const STORED_DENSITY = 336;
export const STORED_TWIN = STORED_DENSITY + 256;
export const STORED_BYTES = STORED_TWIN + 256;

// Room for an object of each class in structures.ts and levels.ts.
export const SETTING_BYTES = 80;
export const SOURCE_BYTES = 112;
export const LEVEL_BYTES = 96;
export const PICTURE_BYTES = 64;

/** No expansion is longer. */
export const HIGHEST_ORDER = 1 << 17;

/** No shorter series has a polar table. */
export const SHORTEST_TABLED = 100;
/** A table's window is a polynomial from each angle to the next, with this many terms more than it has taps. */
export const WINDOW_TERMS = 3;
/** No window has fewer taps, and that of a table of floats has no more. */
export const FLOAT_TAPS = 8;

/** The part of a tile's workspace that holds the pieces of split layers. */
export const PIECES_BYTES = 4 << 20;
/** A source's place in a box's list. */
export const ENTRY_BYTES = 16;

/** What the FMM's planner and kernels share. Compiled as TypeScript and as AssemblyScript: integer constants only. */

/** A step is six 32-bit words: its kind, four arguments of its kernel, and flags. */
export const STEP_WORDS = 6;

// Steps that prepare a plan.
export const FILL_BLOCKS = 0;
export const FILL_WAVES = 1;
export const FILL_LINK = 2;

// Steps that apply it.
export const APPLY_BLOCK = 3;
export const CLEAR = 4;
export const FORM = 5;
export const EVALUATE = 6;
export const TRANSLATE = 7;
export const TO_SPECTRUM = 8;
export const MULTIPLY = 9;
export const FROM_SPECTRUM = 10;
export const START_PANEL = 11;

// A step's flags.
/** Stores in single precision; or, in a rough sum, holds a spectrum so. */
export const SINGLE = 1;
/** Takes the normal derivative of the waves. */
export const DERIVATIVE = 2;
/** Goes through a block or a link the other way. */
export const BACKWARDS = 4;
/** Adds to a sum of spectra, instead of starting it. */
export const ADDING = 8;

/** A stored matrix has a header before its entries. */
export const STORED_ENTRIES = 64;

/** A panel's share of the weighted density, and of a result. */
export const DENSITY_BYTES = 512;
export const RESULT_BYTES = 256;

/** A leaf's frame is its centre, as a place, and then its scale. */
export const FRAME_SCALE = 32;
export const FRAME_BYTES = 40;

// A link between a first and a second box. These fields are doubles.
/** k (first centre − second centre), a pair. */
export const LINK_OFFSET = 0;
/** The table's scale, and each box's scale over that. */
export const LINK_SCALE = 16;
export const LINK_RATIOS = 24;
// These have 32 bits.
/** The orders that matter in the first box and in the second. */
export const LINK_ORDERS = 40;
export const LINK_TABLE_ORDER = 48;
/** The orders that still matter when damped by the square of the scale. */
export const LINK_DAMPED_ORDER = 52;
/** 1 from a child to its parent, 0 between boxes that are far apart. */
export const LINK_IS_SHIFT = 56;
/** The FFT's plan if the link is diagonal, or 0. */
export const LINK_FFT = 60;
/** The table's address, and 1 if it is a spectrum as rough-fft.ts lays them out. */
export const LINK_TABLE = 64;
export const LINK_IS_SINGLE = 68;
export const LINK_BYTES = 72;

/** A table that is not diagonal has this many zeros beyond each end. */
export const TABLE_PADDING = 3;

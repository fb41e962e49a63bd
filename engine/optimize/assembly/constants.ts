// Both compilers read this file, so it holds only whole numbers.

/** More levels than any graph has. */
export const ANY_LEVEL = 1 << 28;
/** The first fanin of an input, and of a node that is gone. */
export const NO_FANIN = -1;

/** An operand from here on is a literal of one of a recipe's gates. */
export const FIRST_GATE = 1 << 29;
export const MOST_GATES = 128;
/** The operands that may wait for products at one time. */
export const MOST_FACTORS = 256;

/** The most nodes between a window's root and its leaves. */
export const MOST_CONE_NODES = 60;

/** In a forest, node 0 is the constant and the next four are the inputs. */
export const FIRST_FOREST_GATE = 5;
/** A set of a forest's gates is two words of bits. */
export const MOST_FOREST_GATES = 64;
export const MOST_FOREST_ROOTS = 40;
/** The character of the stored table's digit 0. */
export const ZERO_CODE = 48;

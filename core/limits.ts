/** Open brackets at one place, an identifier's parenthesis included. */
export const MAX_DEPTH = 1024;

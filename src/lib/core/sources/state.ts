// The state of a feed or a binding is a set of these bits, so that an emission is one write.
// With none set, it is idle.

/** There is a value. It can stand beside any other bit. */
export const VALUE = 1;
/** A value is awaited. */
export const PENDING = 2;
export const FAILED = 4;
export const COMPLETE = 8;
/** Feeds only: the value has come since the binding last looked. */
export const FRESH = 16;

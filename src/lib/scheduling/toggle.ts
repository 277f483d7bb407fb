/**
 * A switch for something that can be held: turning it on calls `start`, and turning it off calls
 * what `start` gave. Anything but a change does nothing.
 */
export function toggle(start: () => () => void): (on?: unknown) => void {
  let stop: (() => void) | undefined;
  return (on) => {
    const held = stop;
    stop = on ? (held ?? start()) : undefined;
    if (!on) held?.();
  };
}

/**
 * A switch for something that can be held: turning it on calls `start`, and turning it off calls
 * what `start` gave. Both may run an app's code, and that may work the switch again.
 */
export function toggle(start: () => () => void): (on: boolean) => void {
  let wanted = false;
  let stop: (() => void) | undefined;
  let starting = false;
  return (on) => {
    wanted = on;
    if (on && !stop && !starting) {
      starting = true;
      stop = start();
      starting = false;
    }
    const held = stop;
    if (wanted || !held) return;
    stop = undefined;
    held();
  };
}

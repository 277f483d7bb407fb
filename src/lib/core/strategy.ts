/**
 * When a value renders.
 *
 * - `'frame'`: when `async` would show it, but in a flood once a frame. The default.
 * - `'immediate'`: in a microtask. A suspense boundary never holds it.
 * - `'idle'`: in time slices that yield to input, the first render too.
 */
export type RxStrategy = 'frame' | 'immediate' | 'idle';

export function assertStrategy(strategy: unknown): void {
  if (strategy == null || ['frame', 'immediate', 'idle'].includes(strategy as string)) return;
  throw new Error(
    `RXF002: ${JSON.stringify(strategy)} is not a strategy. Use 'frame', 'immediate' or 'idle'.`,
  );
}

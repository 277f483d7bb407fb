/** What decides how a suspense boundary looks. */
export interface SuspenseState {
  readonly isPending: boolean;
  readonly hasFallback: boolean;
  /** Whether the content has been shown, since the boundary began or a light hid it. */
  readonly isRevealed: boolean;
  /** `rxSuspenseKeep`, unless `rxSuspenseKey` overrides it. */
  readonly keeps: boolean;
  /** Whether the server's content is on the page, and the client waits only for what that shows. */
  readonly isHydrating: boolean;
}

/** Whether the fallback should show. Content in use, a delay and a minimum may still overrule that. */
export function wantsFallback(state: SuspenseState): boolean {
  const mustStay = (state.keeps && state.isRevealed) || state.isHydrating;
  return state.isPending && state.hasFallback && !mustStay;
}

/** What a boundary shows, given whether its fallback is wanted, and whether its timing lets that show. */
export function displayOf(
  { isPending, hasFallback, isRevealed }: SuspenseState,
  isWanted: boolean,
  isDue: boolean,
): { showsFallback: boolean; hidesContent: boolean; isRevealed: boolean } {
  const showsFallback = isDue && hasFallback;
  return {
    showsFallback,
    // During the delay, only content that has not been revealed is hidden.
    hidesContent: showsFallback || (isWanted && !isRevealed),
    isRevealed: isRevealed || !(showsFallback || isPending),
  };
}

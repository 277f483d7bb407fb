import type { Scheduler } from '../core/scheduling/scheduler';
import type { LetView } from './let-view';

/**
 * Checks a view, and tells whether views have come or gone inside it. Angular does not say, and the
 * DOM alone does not show a view that is not projected, or that stays while it animates away.
 */
export function checkForChangedViews(
  view: LetView,
  component: object,
  scheduler: Scheduler,
): boolean {
  const { nodes } = scheduler;
  scheduler.openBatch();
  nodes.watch(view.anchor);
  const [count, before] = [nodes.read(), view.nodes];
  view.check();
  // With no parent it is content that a component has not projected, as a closed select's options are.
  if (nodes.read() !== count || !view.anchor.parentNode) return true;
  const after = view.nodes;
  return (
    after.length !== before.length ||
    after.some((node, index) => node !== before[index]) ||
    Object.values(component).some(isStaleQuery)
  );
}

/** Importing `QueryList` would bundle it with apps that have no query. */
function isStaleQuery(field: unknown): boolean {
  const list = field as { dirty?: unknown } | null;
  return typeof list === 'object' && !!list && 'notifyOnChanges' in list && list.dirty === true;
}

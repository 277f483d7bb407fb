import type { Binding } from './binding';

/**
 * Takes a binding's value off the page, though a boundary or `keep` would have it stay. It is no
 * method, so that an app with nothing to reset does not bundle it.
 */
export function forgetValue(binding: Binding): void {
  const { presenter, feed } = binding;
  if (!feed || !binding.state.hasValue) return;
  binding.state = { status: 'pending', hasValue: false };
  presenter.show(true);
  if (binding.kind === 'view') presenter.request();
  if (binding.kind !== 'pipe') return;
  // A hook may be the caller, and Angular forgets a mark that is made while it checks views.
  presenter.reread!();
  presenter.detector?.markForCheck();
}

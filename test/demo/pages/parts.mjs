// Finds the parts of the demo as a visitor would name them.

export const card = (page, name) =>
  page.locator('demo-card').filter({ has: page.getByRole('heading', { name, exact: true }) });
export const fault = (page, name) => page.getByRole('switch', { name });
export const rate = (page, name) => page.getByRole('radio', { name, exact: true });
export const link = (page, name) => page.getByRole('link', { name, exact: true });
export const skeleton = (scope) => scope.getByRole('status').filter({ hasText: 'Loading…' });
export const reports = (page) => page.getByRole('contentinfo').getByRole('listitem');

export const toNumber = (text) => Number(text.replaceAll(',', ''));

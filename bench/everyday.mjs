// What an ordinary page pays: our time beside that of `async`, or of `@if` with `async`.

/** Mounts `size` cells. They get a value first, since `@if` shows nothing for 0. */
async function mount(session) {
  await session.call('prepare', session.settings.size);
  await session.call('updateAll');
  await session.step('mount', 1);
}

/** Milliseconds of the main thread for one of `times` repeats of a step, after as many to warm up. */
async function repeated(session, step, times) {
  await mount(session);
  await session.step(step, times);
  const { total } = await session.time(() => session.step(step, times));
  return { ms: total / times };
}

export const remount = (session) => repeated(session, 'remount', 40_000 / session.settings.size);

export const check = (session) => repeated(session, 'check', 1_000_000 / session.settings.size);

/** Milliseconds of script for a second of values, while the app is not stable. */
export async function floodInRequest(session) {
  await mount(session);
  await session.call('beginRequest');
  await session.step('feed', 2000, 8);
  return { ms: (await session.time(() => session.step('feed', 2000, 8))).script };
}

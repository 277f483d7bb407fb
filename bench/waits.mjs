// What a wait costs the main thread, under boundaries and in `@if … @else`.

const REPEATS = 10;
const ANSWERS = 20;

async function timed(session, step, rows, fallbacks) {
  const { total } = await session.time(() => session.call(step, rows));
  const shown = await session.call('fallbacks');
  if (shown !== fallbacks) throw new Error(`${shown} fallbacks show, and not ${fallbacks}.`);
  return total;
}

/** Milliseconds for one revealed widget to wait and reveal. */
export async function widget(session) {
  const cycle = async () =>
    (await timed(session, 'wait', 1, 1)) + (await timed(session, 'answer', 1, 0));
  let total = 0;
  for (let count = -3; count < REPEATS; count++) total += (await cycle()) * Number(count >= 0);
  return { total: total / REPEATS };
}

/** Milliseconds to mount waiting rows, and to answer some. The first round warms up. */
export async function waitingRows(session) {
  const { rows } = session.settings;
  const round = async () => {
    await session.call('wait', 0);
    const mount = await timed(session, 'wait', rows, rows);
    return { mount, answer: await timed(session, 'answer', ANSWERS, rows - ANSWERS) };
  };
  await round();
  return round();
}

/** Runs in the page. From now on, `readScreen` also gives each different text that a frame has painted. */
export function recordFrames() {
  window.paintedFrames = [];
  // A message from a frame's callback can come after a later task. A resize comes just before the paint.
  const probe = document.documentElement.appendChild(document.createElement('div'));
  new ResizeObserver(() => {
    const frame = { all: window.textOf('body'), article: window.textOf('article') };
    if (frame.all !== window.paintedFrames.at(-1)?.all) window.paintedFrames.push(frame);
  }).observe(probe);
  const each = () => {
    probe.style.width = probe.style.width === '1px' ? '2px' : '1px';
    requestAnimationFrame(each);
  };
  each();
}

/** Runs in the page. Gives what the user has before them. */
export function readScreen() {
  const { textOf, isPainted } = window;
  const has = (selector) =>
    [...document.querySelectorAll(selector)].some((each) => isPainted(each));
  return {
    url: location.pathname,
    user: textOf('header b'),
    main: textOf('main'),
    lights: textOf('[role=alert]'),
    rows: [...document.querySelectorAll('tr')]
      .filter((row) => isPainted(row.querySelector('button')))
      .map((row) => Number(row.dataset.id)),
    canAdd: has('dialog input'),
    canOpen: has('main > * > button') && !document.querySelector('dialog'),
    canSignIn: has('[aria-label=Password]'),
    frames: window.paintedFrames?.splice(0) ?? [],
  };
}

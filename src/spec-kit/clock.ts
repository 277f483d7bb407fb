/** The date at which each spec starts. */
const EPOCH = Date.UTC(2030, 0, 1);

/**
 * Takes over the page's animation frames, timers and time for each spec of the calling suite. The
 * library's own scheduler runs unchanged on top of it.
 */
export function useClock() {
  const frames = new Map<number, FrameRequestCallback>();
  const timers = new Map<number, { due: number; callback: () => void }>();
  const RealChannel = MessageChannel;
  let now = 0;
  let lastId = 1e6;

  beforeEach(() => {
    frames.clear();
    timers.clear();
    now = 0;
    spyOn(performance, 'now').and.callFake(() => now);
    spyOn(window, 'requestAnimationFrame').and.callFake((callback) => {
      frames.set(++lastId, callback);
      return lastId;
    });
    spyOn(window, 'cancelAnimationFrame').and.callFake((id) => void frames.delete(id));
    spyOn(window, 'setTimeout').and.callFake(((callback: () => void, ms = 0) => {
      timers.set(++lastId, { due: now + ms, callback });
      return lastId;
    }) as never);
    spyOn(window, 'clearTimeout').and.callFake((id) => void timers.delete(id as number));
    // RxJS's timers are intervals, and its operators read the date.
    spyOn(window, 'setInterval').and.callFake(((callback: () => void, ms = 0) => {
      const id = ++lastId;
      const arm = () => timers.set(id, { due: now + ms, callback: () => (arm(), callback()) });
      arm();
      return id;
    }) as never);
    spyOn(window, 'clearInterval').and.callFake((id) => void timers.delete(id as number));
    // A message would otherwise take real time, in which any amount of ours may pass.
    spyOn(window, 'MessageChannel').and.callFake(function () {
      const port1 = { onmessage: () => {}, close: () => void (port1.onmessage = () => {}) };
      return { port1, port2: { postMessage: () => setTimeout(() => port1.onmessage()) } };
    } as never);
    spyOn(Date, 'now').and.callFake(() => EPOCH + now);
  });

  /** Lets microtasks run to their end, and nothing else. */
  function microtasks(): Promise<void> {
    const { port1, port2 } = new RealChannel();
    return new Promise((resolve) => {
      port1.onmessage = () => (port1.close(), resolve());
      port2.postMessage(0);
    });
  }

  /** Runs the one timer that is due first, if it is due by `end`. */
  async function nextTimer(end = now): Promise<boolean> {
    const [next] = [...timers].filter(([, t]) => t.due <= end).sort((a, b) => a[1].due - b[1].due);
    if (!next) return false;
    timers.delete(next[0]);
    now = Math.max(now, next[1].due);
    next[1].callback();
    await microtasks();
    return true;
  }

  /** Lets time pass with no frame, as in a hidden tab. */
  async function advance(ms: number): Promise<void> {
    const end = now + ms;
    await microtasks();
    while (await nextTimer(Math.max(now, end)));
    now = Math.max(now, end);
  }

  /** Runs one frame's callbacks. What the page shows afterwards is what that frame paints. */
  async function frame(): Promise<void> {
    await microtasks();
    for (const [id, callback] of [...frames]) {
      if (!frames.delete(id)) continue;
      callback(now);
      await microtasks();
    }
  }

  /** Runs frames and due timers until neither is asked for. No time passes. */
  async function settle(): Promise<void> {
    for (let round = 0; round < 100; round++) {
      await advance(0);
      if (!frames.size) return;
      await frame();
    }
    throw new Error('The page keeps asking for frames.');
  }

  /** Calls `emit` four times a frame, each in a task of its own. Four frames make a flood. */
  async function flood(emit: () => void, frames = 4): Promise<void> {
    for (let count = 1; count <= frames * 4; count++) {
      emit();
      await advance(4);
      if (count % 4 === 0) await frame();
    }
  }

  return {
    flood,
    microtasks,
    nextTimer,
    advance,
    frame,
    settle,
    /** Lets time pass inside the current task, as work does. */
    spend: (ms: number) => void (now += ms),
    /** How many frames and timers are asked for. */
    requests: () => frames.size + timers.size,
  };
}

export type Clock = ReturnType<typeof useClock>;

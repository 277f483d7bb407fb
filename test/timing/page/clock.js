// Replaces the page's timers, frames and date before Angular or zone.js can take hold of them, so
// that a run does not depend on the machine's speed.
const timers = new Map();
const frames = new Map();
let now = 0;
let lastId = 0;

const { port1, port2 } = new MessageChannel();
const waiting = [];
port1.onmessage = () => waiting.shift()();
const post = port2.postMessage.bind(port2);
const NativePromise = Promise;

Date.now = () => 1e12 + now;
performance.now = () => now;
window.setTimeout = (callback, ms = 0) => {
  timers.set(++lastId, { due: now + ms, callback });
  return lastId;
};
window.clearTimeout = (id) => timers.delete(id);
window.requestAnimationFrame = (callback) => {
  frames.set(++lastId, callback);
  return lastId;
};
window.cancelAnimationFrame = (id) => frames.delete(id);

/** Runs `work` in a task of its own, and resolves when that task's microtasks have run. */
export function task(work = () => {}) {
  return new NativePromise((resolve) => {
    waiting.push(work, resolve);
    post(0);
    post(0);
  });
}

/** Lets `ms` pass with no frame. With 0, it runs the timers that are due. */
export async function advance(ms) {
  const end = now + ms;
  for (let count = 0; count < 1000; count++) {
    const [next] = [...timers].filter(([, t]) => t.due <= end).sort((a, b) => a[1].due - b[1].due);
    if (!next) return void (now = end);
    timers.delete(next[0]);
    now = Math.max(now, next[1].due);
    await task(next[1].callback);
  }
  throw new Error('The page keeps setting timers.');
}

/** Runs one frame's callbacks. What the page shows afterwards is what that frame paints. */
export async function frame() {
  for (const [id, callback] of [...frames]) if (frames.delete(id)) await task(() => callback(now));
}

/** Lets `count` frames of a 60 Hz display go by. */
export async function runFrames(count) {
  for (let each = 0; each < count; each++) {
    await advance(17);
    await frame();
  }
}

/** Lets any pace come to rest. */
export async function settle() {
  await advance(1500);
  await runFrames(2);
}

export function forgetWaits() {
  timers.clear();
  frames.clear();
}

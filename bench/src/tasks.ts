const channel = new MessageChannel();

/** Waits for the next task, without a timer's minimum delay. */
export function inMessage(): Promise<unknown> {
  return new Promise((resolve) => {
    channel.port1.onmessage = resolve;
    channel.port2.postMessage(null);
  });
}

/** Script that the debugger calls directly is not counted, so each step starts from a timer. */
export function inTask(work: () => void): Promise<number> {
  return new Promise((resolve) => setTimeout(() => (resolve(performance.now()), work())));
}

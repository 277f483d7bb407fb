import { setTimeout as sleep } from 'node:timers/promises';

/** A fresh benchmark page, and the means to measure its main thread. */
export class Session {
  /** Opens a page with `settings` in its address, passes it to `use`, and closes it. */
  static async with({ browser, url }, settings, use) {
    const page = await browser.newPage();
    const problems = [];
    page.on('pageerror', (error) => problems.push(error));
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    try {
      await page.goto(`${url}/?${new URLSearchParams(settings)}`);
      await page.waitForFunction(() => globalThis.bench);
      const cdp = await page.context().newCDPSession(page);
      // The thread's own clock leaves out the time in which other processes had its core.
      await cdp.send('Performance.enable', { timeDomain: 'threadTicks' });
      const result = await use(Object.assign(new Session(), { browser, page, cdp, settings }));
      if (problems.length) throw new Error(`${settings.contender} failed: ${problems[0]}`);
      return result;
    } finally {
      await page.close();
    }
  }

  call(step, ...args) {
    return this.page.evaluate(([name, rest]) => globalThis.bench[name](...rest), [step, args]);
  }

  /** Waits until `probe` gives `wanted`, and a little more for any work that trails it. */
  async until(probe, wanted, quiet = 60) {
    for (let attempt = 0; attempt < 600; attempt++) {
      await sleep(quiet);
      if ((await this.call(probe)) === wanted) return sleep(40);
    }
    throw new Error(
      `${this.settings.contender}: ${probe} is ${await this.call(probe)}, not ${wanted}.`,
    );
  }

  /** Runs a step, and waits until every cell shows its last value. */
  async step(name, ...args) {
    await this.call(name, ...args);
    await this.until('wrongCells', 0);
  }

  /** The main thread's milliseconds during `work`: in script, and in all. */
  async time(work) {
    const before = await this.metrics();
    await work();
    const after = await this.metrics();
    const ms = (name) => (after[name] - before[name]) * 1000;
    return { script: ms('ScriptDuration'), total: ms('TaskDuration') };
  }

  /** The milliseconds of the longest task on the main thread during `work`. */
  async longestTask(work) {
    const categories = ['disabled-by-default-devtools.timeline', '__metadata'];
    await this.browser.startTracing(this.page, { categories });
    // Starting a trace starts a process, which would take a core from the page.
    await sleep(1000);
    await work();
    const { traceEvents } = JSON.parse(await this.browser.stopTracing());
    const threads = traceEvents.filter(({ args }) => args?.name === 'CrRendererMain');
    const tasks = traceEvents.filter(
      ({ name, pid, tid }) =>
        name === 'RunTask' && threads.some((t) => t.pid === pid && t.tid === tid),
    );
    if (!tasks.length) throw new Error('The trace has no tasks.');
    return tasks.reduce((longest, { dur = 0 }) => Math.max(longest, dur), 0) / 1000;
  }

  async heapBytes() {
    for (let round = 0; round < 2; round++) await this.cdp.send('HeapProfiler.collectGarbage');
    return (await this.cdp.send('Runtime.getHeapUsage')).usedSize;
  }

  async metrics() {
    const { metrics } = await this.cdp.send('Performance.getMetrics');
    return Object.fromEntries(metrics.map(({ name, value }) => [name, value]));
  }
}

import os from 'node:os';

/** The least milliseconds over which the kernel's coarse CPU counters give a fair share. */
const SPAN = 400;

export function describeMachine() {
  return {
    system: `${os.type()} ${os.arch()}`,
    cores: os.availableParallelism(),
    memory: os.totalmem(),
    node: process.versions.node,
  };
}

/** Reads the percentages of this machine's CPU and memory that are in use. */
export function createGauge() {
  // The first reading is the average since the machine started.
  let before = { idle: 0, total: 0, at: -Infinity };
  let cpu = 0;
  return {
    read() {
      if (performance.now() - before.at >= SPAN) {
        const now = cpuTimes();
        if (now.total > before.total) {
          cpu = 100 * (1 - (now.idle - before.idle) / (now.total - before.total));
        }
        before = now;
      }
      return { type: 'load', cpu, memory: 100 * (1 - os.freemem() / os.totalmem()) };
    },
  };
}

function cpuTimes() {
  const sums = { idle: 0, total: 0, at: performance.now() };
  for (const { times } of os.cpus()) {
    sums.idle += times.idle;
    sums.total += times.user + times.nice + times.sys + times.irq + times.idle;
  }
  return sums;
}

// The painted board: rows of four cells, fed 2,000 values a second while keys are typed.
import { setTimeout as sleep } from 'node:timers/promises';
import { median } from 'simple-statistics';

/** Seconds that are measured, and milliseconds between two keys. */
const WINDOW = 2.5;
const KEY_GAP = 130;

/** @param warmUp Seconds of the feed before that, in which the backlog of `rxPace` reaches its size. */
export function board({ rows = 500, slowdown = 1, warmUp = 1.5 } = {}) {
  return async (session) => {
    await session.call('prepare', rows * 4);
    await session.step('mount', rows);
    await session.cdp.send('Emulation.setCPUThrottlingRate', { rate: slowdown });
    const feed = session.call('feed', 2000, 1, warmUp + WINDOW + 0.3);
    await sleep(warmUp * 1000);
    await session.call('watchPaints');
    // As a person does, it presses on without waiting for the page.
    const press = (_, index) => sleep(index * KEY_GAP).then(() => session.page.keyboard.press('a'));
    const before = await session.metrics();
    const presses = Array.from({ length: Math.floor((WINDOW * 1000) / KEY_GAP) }, press);
    const [start, after] = [
      performance.now(),
      await sleep(WINDOW * 1000).then(() => session.metrics()),
    ];
    const seconds = (performance.now() - start) / 1000;
    await Promise.all([feed, ...presses]);
    await session.cdp.send('Emulation.setCPUThrottlingRate', { rate: 1 });
    await session.until('wrongCells', 0);
    const { keys, values } = await session.call('waits');
    const perSecond = (metric) => ((after[metric] - before[metric]) * 1000) / seconds;
    return {
      total: perSecond('TaskDuration'),
      script: perSecond('ScriptDuration'),
      styleAndLayout: perSecond('LayoutDuration') + perSecond('RecalcStyleDuration'),
      key: median(keys),
      ...(values.length && { value: median(values) }),
    };
  };
}

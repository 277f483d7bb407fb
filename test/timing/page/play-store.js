// Floods one store that a generated page reads in many ways, and notes whether those ever disagree.
import * as ng from '@angular/core';
import { provideRxFrame } from 'rx-frame';
import { BehaviorSubject } from 'rxjs';
import { boot, endApps } from './app.js';
import { advance, frame, settle, task } from './clock.js';
import { compileStoreTree } from './store-tree.js';

const FIRST = { ids: ['a', 'b'], at: 1, isSignedIn: true };
/** A flood begins within these. */
const WARM_UP = Array(3).fill(Array(4).fill({ change: FIRST }));
/** The frames in which a child is detached, and the one in which a widget throws. */
const [DETACHES, REATTACHES, THROWS] = [5, 7, 3];

function stateOf({ ids, at, isSignedIn }, version) {
  const list = ids.map((id) => ({ id, name: `${id}${version}` }));
  return {
    stamp: { version },
    user: isSignedIn ? { name: `u${version}` } : null,
    count: ids.length,
    ids,
    list,
    byId: Object.fromEntries(list.map((row) => [row.id, row])),
    at: at % ids.length,
    hasWidget: version > THROWS * 4,
  };
}

function createStore({ order, isDistinct }) {
  const state = stateOf(FIRST, 0);
  const keys = Object.keys(state);
  const store = {
    field: state,
    signal: ng.signal(state),
    noise: ng.signal(0),
    streams: Object.fromEntries(keys.map((key) => [key, new BehaviorSubject(state[key])])),
    templates: [],
    detectors: new Set(),
    /** The pairs of versions that a check has found to differ. */
    torn: [],
    set(next) {
      store.field = next;
      // The place after the last stream's is the signal's.
      for (const key of order.map((place) => keys[place])) {
        if (!key) store.signal.set(next);
        else if (!isDistinct || store.streams[key].value !== next[key])
          store.streams[key].next(next[key]);
      }
    },
  };
  return store;
}

export async function playStore(scenario, isOurs) {
  const { pace, isInZone, frames } = scenario;
  const store = createStore(scenario);
  const providers = isOurs && pace === 'maxFps' ? [provideRxFrame({ maxFps: 20 })] : [];
  const app = await boot(compileStoreTree(scenario, store, isOurs), providers);
  const paints = [];
  let version = 0;

  for (const [index, steps] of [...WARM_UP, ...frames].entries()) {
    if (index === DETACHES) store.detectors.forEach((detector) => detector.detach());
    for (const [at, { change, cause, pause = 4 }] of steps.entries()) {
      const reattaches = index === REATTACHES && !at;
      const update = () => {
        store.set(stateOf(change, ++version));
        if (cause === 'signal') store.noise.update((count) => count + 1);
        if (reattaches) store.detectors.forEach(reattach);
      };
      // A view that comes back between a pace's turns is as far ahead of them as a signal is.
      const isClick = cause === 'click' || (reattaches && pace);
      await (isClick ? app.click : isInZone ? app.task : task)(update);
      // With no pause, the next value comes before Angular's tick.
      if (pause) await advance(pause);
    }
    await frame();
    // A throw ends one tick, and a throttle decides which.
    if (!pace && !(store.hasThrown && index <= THROWS + 1)) paints.push(app.text());
  }
  // A pace's last turn may be the one that throws, so one more value follows it.
  await settle();
  await app.task(() => store.set(stateOf(FIRST, ++version)));
  await settle();
  paints.push(app.text());
  const { torn, templates } = store;
  return { paints, torn, templates, isStable: app.isStable, errors: endApps() };
}

function reattach(detector) {
  detector.reattach();
  detector.markForCheck();
}

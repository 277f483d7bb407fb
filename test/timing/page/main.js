import '@angular/compiler';
import { VERSION } from '@angular/core';
import { APP_CASES } from './app-cases.js';
import { endApps } from './app.js';
import { HOOK_CASES } from './hook-cases.js';
import { OWN_CASES } from './own-cases.js';
import { playFlood } from './play-flood.js';
import { playStore } from './play-store.js';
import { play } from './play.js';
import { PREMISE_CASES } from './premise-cases.js';
import { WAITING_CASES } from './waiting-cases.js';
import { wayOf } from './ways.js';

const CASES = { ...APP_CASES, ...HOOK_CASES, ...OWN_CASES, ...PREMISE_CASES, ...WAITING_CASES };
const PLAYERS = {
  quiet: play,
  flood: playFlood,
  store: playStore,
  maxFps: playStore,
  rxPace: playStore,
};

window.lab = {
  version: VERSION.full,

  compare: async (kind, scenario) => ({
    expected: await PLAYERS[kind](scenario, false),
    actual: await PLAYERS[kind](scenario, true),
  }),

  async runCases() {
    const results = [];
    for (const [title, { ways, expected, run }] of Object.entries(CASES)) {
      for (const way of ways) {
        const actual = await run(wayOf(way)).catch(String);
        results.push({ name: `${title} (${way})`, expected, actual, errors: endApps() });
      }
    }
    return results;
  },
};

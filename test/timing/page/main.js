import '@angular/compiler';
import { VERSION } from '@angular/core';
import { APP_CASES } from './app-cases.js';
import { endApps } from './app.js';
import { OWN_CASES } from './own-cases.js';
import { play } from './play.js';
import { wayOf } from './ways.js';

window.lab = {
  version: VERSION.full,

  compare: async (scenario) => ({
    expected: await play(scenario, false),
    actual: await play(scenario, true),
  }),

  async runCases() {
    const results = [];
    for (const [title, { ways, expected, run }] of Object.entries({ ...APP_CASES, ...OWN_CASES })) {
      for (const way of ways) {
        const actual = await run(wayOf(way)).catch(String);
        results.push({ name: `${title} (${way})`, expected, actual, errors: endApps() });
      }
    }
    return results;
  },
};

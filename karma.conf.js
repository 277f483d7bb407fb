import chromeLauncher from 'karma-chrome-launcher';
import firefoxLauncher from 'karma-firefox-launcher';
import jasmine from 'karma-jasmine';
import { chromiumFlags, findChromium, findFirefox } from './scripts/browser.mjs';
import { WebKitLauncher } from './scripts/karma-webkit.mjs';
import { writeTally } from './scripts/tally.mjs';

function TallyReporter() {
  this.onRunComplete = (_browsers, { success, failed }) => writeTally(success, failed);
}

export default async function configure(config) {
  process.env.CHROME_BIN = await findChromium();
  const firefox = findFirefox();
  if (firefox) process.env.FIREFOX_BIN = firefox;

  config.set({
    frameworks: ['jasmine'],
    plugins: [
      jasmine,
      chromeLauncher,
      firefoxLauncher,
      { 'launcher:WebKit': ['type', WebKitLauncher] },
      { 'reporter:tally': ['type', TallyReporter] },
    ],
    reporters: ['dots', 'tally'],
    hostname: '127.0.0.1',
    listenAddress: '127.0.0.1',
    browsers: ['Chromium'],
    customLaunchers: {
      Chromium: { base: 'ChromeHeadless', flags: [...chromiumFlags, '--remote-debugging-port=0'] },
    },
    browserNoActivityTimeout: 300_000,
    browserDisconnectTimeout: 60_000,
    pingTimeout: 120_000,
    client: {
      jasmine: { failSpecWithNoExpectations: true, timeoutInterval: 60_000 },
      propertyRuns: Number(process.env.PROPERTY_RUNS) || undefined,
      propertySeed: Number(process.env.PROPERTY_SEED) || undefined,
    },
  });
}

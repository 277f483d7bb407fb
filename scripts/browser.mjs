import * as fs from 'node:fs';
import { join } from 'node:path';
import which from 'which';
import { install } from './packages.mjs';

const CHROMIUM_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** Flags for every Chromium we start. Its sandbox cannot run as root, and only then is it off. */
export const chromiumFlags = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Each window would start two renderers for its address bar. This replaces Playwright's list, hence the rest.
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,' +
    'PaintHolding,MediaRouter,OptimizationHints,NetworkTimeServiceQuerying,PreconnectToSearch,AimEnabled',
  '--js-flags=--expose-gc',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** The path of a Chromium: `CHROME_BIN`, else one on the PATH, else a copy from npm, installed now. */
export async function findChromium() {
  const installed = fromSetting('CHROME_BIN') ?? onPath(CHROMIUM_NAMES);
  if (installed) return installed;
  if (process.platform !== 'linux') {
    throw new Error('No Chromium is on the PATH. Set CHROME_BIN to a Chrome or Chromium.');
  }
  install(join(import.meta.dirname, 'fallback/chromium'));
  const { default: packaged } = await import('./fallback/chromium/index.mjs');
  return packaged.executablePath();
}

/** The path of a Firefox, from `FIREFOX_BIN` or the PATH, if there is one. */
export function findFirefox() {
  return fromSetting('FIREFOX_BIN') ?? onPath(['firefox', 'firefox-esr']);
}

/** The path of WebKitGTK's MiniBrowser, from `WEBKIT_BIN` or where Debian puts it, if there is one. */
export function findWebKit() {
  return fromSetting('WEBKIT_BIN') ?? fs.globSync('/usr/lib/*/webkit2gtk-4.*/MiniBrowser')[0];
}

/** Starts a headless Chromium under Playwright. */
export async function launchChromium(flags = []) {
  const { chromium } = await import('playwright-core');
  return chromium.launch({
    executablePath: await findChromium(),
    // Playwright turns the sandbox off unless asked; `chromiumFlags` decides here.
    chromiumSandbox: true,
    args: [...chromiumFlags, ...flags],
  });
}

function fromSetting(name) {
  const path = process.env[name];
  if (path && !onPath([path])) {
    throw new Error(`${name} is "${path}", which is not an executable. Correct or unset it.`);
  }
  return path || undefined;
}

function onPath(names) {
  return names.map((name) => which.sync(name, { nothrow: true })).find(Boolean);
}

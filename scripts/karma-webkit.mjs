// A launcher for Karma. WebKitGTK has no headless mode, so it gets a display of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { findWebKit } from './browser.mjs';

export function WebKitLauncher(baseBrowserDecorator) {
  baseBrowserDecorator(this);
  this.name = 'WebKitGTK';
  let display;
  this._start = async (url) => {
    if (!findWebKit())
      throw new Error('No WebKitGTK was found. Install webkit2gtk-driver and xvfb.');
    const flags = ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1280x1024x24'];
    display = spawn('Xvfb', flags, { stdio: ['ignore', 'pipe', 'ignore'] });
    const [number] = await once(display.stdout, 'data');
    const settings = [
      `DISPLAY=:${String(number).trim()}`,
      `HOME=${this._tempDir}`,
      'WEBKIT_DISABLE_COMPOSITING_MODE=1',
    ];
    this._execCommand('env', [...settings, findWebKit(), '--geometry=1000x800', url]);
  };
  this.on('done', () => display?.kill());
}
WebKitLauncher.$inject = ['baseBrowserDecorator'];

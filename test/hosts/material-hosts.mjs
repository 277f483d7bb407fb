// A boundary inside Material's components as they open and close, judged by the pixels of screenshots.
import assert from 'node:assert/strict';
import { afterEach, it } from 'node:test';

/** How many pixels of the page are the content's red, and how many the fallback's green. */
async function countPixels(page) {
  const png = (await page.screenshot()).toString('base64');
  return page.evaluate(async (png) => {
    const image = await createImageBitmap(
      await (await fetch(`data:image/png;base64,${png}`)).blob(),
    );
    const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
    canvas.drawImage(image, 0, 0);
    const { data } = canvas.getImageData(0, 0, image.width, image.height);
    const count = { red: 0, green: 0 };
    for (let at = 0; at < data.length; at += 4) {
      if (data[at] - data[at + 1] > 100) count.red++;
      if (data[at + 1] - data[at] > 100 && data[at + 2] < 100) count.green++;
    }
    return count;
  }, png);
}

export function hosts(getPage) {
  let page;
  async function open(host) {
    page = getPage();
    await page.emulateMedia({ reducedMotion: 'no-preference' });
    await page.goto(`${new URL(page.url()).origin}/?hosts#${host}`);
    await page.waitForFunction(() => window.setOpen);
  }
  afterEach(() => page.emulateMedia({ reducedMotion: 'reduce' }));

  /** Takes screenshots until one passes. None may show the content. */
  async function paintsUntil(passes) {
    for (let shot = 0; ; shot++) {
      const { red, green } = await countPixels(page);
      assert.equal(red, 0);
      if (passes(green)) return;
      assert.ok(shot < 100, `${green} pixels of the fallback are painted.`);
    }
  }
  // It is 200 by 30, less its text.
  const isWhole = (green) => green > 5400 && green <= 6300;

  for (const host of ['tabs', 'sidenav', 'expansion', 'stepper', 'dialog']) {
    it(`a fallback is painted whole in an open ${host}, and not in a closed one`, async () => {
      await open(host);
      for (const isOpen of [false, true, false, true]) {
        await page.evaluate((each) => window.setOpen(each), isOpen);
        await paintsUntil(isOpen ? isWhole : (green) => !green);
      }
    });
  }

  it('a fallback is over its host again after a visit to another tab', async () => {
    await open('in-tab');
    for (const isOpen of [true, false, true]) {
      await page.evaluate((each) => window.setOpen(each), isOpen);
      await page.waitForSelector('section', { state: isOpen ? 'attached' : 'detached' });
    }
    await page.waitForSelector('section > rx-overlay :text("Loading")');
    await paintsUntil(isWhole);
  });

  it('a fallback over a dark host has the color that can be read on the page', async () => {
    await open('dark');
    await paintsUntil((green) => green > 1000);
  });

  it('a fallback presses, follows, ticks and opens nothing, and its own button works', async () => {
    await open('controls');
    const takeLog = () => page.evaluate(() => window.log.splice(0));
    for (let host = 0; host < 7; host++) {
      await page.locator('.word').nth(host).click();
      assert.deepEqual(await takeLog(), ['page']);
      await page.locator('.own').nth(host).click();
      await page.keyboard.press('Enter');
      await page.keyboard.press('Space');
      assert.deepEqual(await takeLog(), Array(3).fill(['own', 'page']).flat());
    }
    assert.equal(await page.locator('input:checked, details[open]').count(), 0);
    assert.match(page.url(), /#controls$/);
  });

  it('a tab that is left for one that waits is destroyed', async () => {
    await open('around-tabs');
    await page.waitForSelector('app-first-tab');
    await page.evaluate(() => window.setOpen(true));
    await page.waitForSelector('rx-overlay', { state: 'attached' });
    await page.waitForFunction(() => window.isFirstTabDestroyed);
    assert.equal(await page.locator('app-first-tab').count(), 0);
  });

  it('screen readers get the live region of a fallback, not busy, and no hidden content', async () => {
    await open('expansion');
    await page.evaluate(() => window.setOpen(true));
    await paintsUntil(isWhole);
    const session = await page.context().newCDPSession(page);
    const nodes = (await session.send('Accessibility.getFullAXTree')).nodes.filter(
      (node) => !node.ignored,
    );
    const names = nodes.map(({ name }) => name?.value).join();
    assert.match(names, /Loading/);
    assert.doesNotMatch(names, /secret/);
    const status = nodes.find(({ role }) => role.value === 'status');
    const valueOf = (node, wanted) =>
      node.properties.find(({ name }) => name === wanted)?.value.value;
    assert.equal(valueOf(status, 'live'), 'polite');
    assert.deepEqual(
      nodes.filter((node) => valueOf(node, 'busy')),
      [],
    );
  });
}

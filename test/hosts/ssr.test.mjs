import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, before, describe, mock, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { Router } from 'express';
import { launchChromium } from '../../scripts/browser.mjs';
import { createApp } from '../kit/app.mjs';
import { openPage, serve } from '../kit/site.mjs';

/** Longer than a test may take: a render that waits for it fails. */
const NO_TIMEOUT = 3_600_000;
const LIMIT = { timeout: 120_000 };

let app, site, browser, render;
const apiCalls = [];

before(async () => {
  // Each render announces development mode.
  mock.method(console, 'log', () => {});
  // A development build, since only that checks the DOM as it hydrates.
  const build = {
    server: 'src/main.server.ts',
    ssr: { entry: 'src/server.ts' },
    optimization: false,
  };
  app = await createApp({ from: join(import.meta.dirname, 'fixtures/ssr'), build });
  await app.run('ng build');
  const server = await import(pathToFileURL(join(app.folder, 'dist/server/server.mjs')));
  const document = app.read('dist/server/index.server.html');
  render = (path, options, html = document) =>
    server.render(site.url + path, html, { serverTimeout: NO_TIMEOUT, ...options });

  const routes = Router()
    .get('/api/:name', ({ params: { name }, headers }, response) => {
      apiCalls.push(name);
      const answer = [headers.cookie ?? [], name].flat().join('/');
      if (name !== 'hanging') response.status(name === 'broken' ? 500 : 200).json(answer);
    })
    .get(/^[^.]*$/, async ({ url, query }, response) => {
      const serverTimeout = Number(query.serverTimeout ?? NO_TIMEOUT);
      response.send(await render(url, { serverTimeout }));
    });
  site = await serve(app.output, routes);
  browser = await launchChromium();
});

after(async () => {
  await browser?.close();
  site?.close();
  app?.remove();
});

/** The words of the app in a server's HTML, hidden or not. */
function words(html) {
  const [root] = /<app-root.*<\/app-root>/s.exec(html);
  return root
    .replace(/<[^>]*>/g, ' ')
    .trim()
    .split(/\s+/)
    .join(' ');
}

describe('a server', () => {
  test('sends every value that was there or queued', LIMIT, async () => {
    const html = await render('/queued');
    assert.equal(words(html), 'now promised hooked now promised promised hooked');
    for (const part of ['class="on"', 'title="promised"', 'width: 1px'])
      assert.ok(html.includes(part), part);
  });

  test('is not delayed by a silent or endless source outside a boundary', LIMIT, async () => {
    assert.match(words(await render('/unbounded')), /^sent .*echo$/);
  });

  test('waits for the bindings under a boundary, through a waterfall', LIMIT, async () => {
    const html = await render('/five/later');
    assert.equal(words(html), 'server server server nested server server');
    assert.match(html, /<section[^>]*style="display: flex;?"/);
    assert.doesNotMatch(html, /aria-busy|data-rx-hidden/);
  });

  for (const [name, path, serverTimeout] of [
    ['a silent source, after the default time', '/five/client-only', undefined],
    ['a request that is never answered', '/five/hanging', 50],
  ]) {
    test(`sends the fallback for ${name}`, LIMIT, async () => {
      const warn = mock.method(console, 'warn', () => {});
      const html = await render(path, { serverTimeout });
      warn.mock.restore();
      const warning = /^RXF004: .*serverTimeout for .*"text" on <span>.*startWith/;
      assert.match(warn.mock.calls[0].arguments[0], warning);
      assert.equal(words(html), 'placeholder wait');
      assert.match(html, /<section[^>]*display: none ?!important/);
    });
  }

  test('hides the content under a policy that allows only styles with a nonce', LIMIT, async () => {
    const warn = mock.method(console, 'warn', () => {});
    const document = app.read('dist/server/index.server.html');
    const withNonce = document.replace('<app-root', '<app-root ngCspNonce="abc"');
    const html = await render('/five/hanging', { serverTimeout: 50 }, withNonce);
    warn.mock.restore();
    const page = await browser.newPage({ javaScriptEnabled: false });
    const headers = { 'content-security-policy': "style-src 'nonce-abc'" };
    await page.route('**/*', (route) =>
      route.fulfill({ headers, contentType: 'text/html', body: html }),
    );
    await page.goto(site.url);
    assert.deepEqual(
      [await page.isVisible('text=wait'), await page.isVisible('text=placeholder')],
      [true, false],
    );
    await page.close();
  });

  for (const [path, message] of [
    ['/five/thrown', /^thrown$/],
    ['/five/broken', /500/],
  ]) {
    test(`reports the failures of ${path} and sends the light`, LIMIT, async () => {
      const errors = [];
      const html = await render(path, { errors });
      assert.equal(words(html), 'placeholder oops');
      assert.equal(errors.length, 6);
      for (const error of errors) assert.match(error, message);
    });
  }

  test('shares nothing between 100 concurrent renders', LIMIT, async () => {
    const renders = Array.from({ length: 100 }, async (_, n) => {
      const [errors, visitor, fails] = [[], `v${n}`, n % 10 === 0];
      const text = words(await render(fails ? '/five/thrown' : '/five/later', { errors, visitor }));
      assert.equal(text, fails ? 'placeholder oops' : 'v v v nested v v'.replaceAll('v', visitor));
      assert.deepEqual(errors, Array(fails ? 6 : 0).fill('thrown'));
    });
    await Promise.all(renders);
  });
});

/** Loads a page, notes the server's nodes, and starts the app while watching every change. */
async function hydrate(path) {
  const { page, problems } = await openPage(browser);
  await page.goto(site.url + path);
  await page.waitForFunction(() => globalThis.start);
  apiCalls.length = 0;
  await page.evaluate(async () => {
    const root = document.querySelector('app-root');
    const nodes = () => {
      const walker = document.createTreeWalker(
        root,
        NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT,
      );
      return Array.from({ length: 1000 }, () => walker.nextNode()).filter(
        (n) => n && n.nodeValue !== '',
      );
    };
    const sent = nodes();
    const layouts = new Set();
    const look = () => {
      const content = root.querySelector('section').checkVisibility({ visibilityProperty: true })
        ? ['content']
        : [];
      layouts.add(
        [...content, ...[...root.querySelectorAll('aside')].map((a) => a.textContent)].join('+'),
      );
    };
    const boxOf = (aside) => JSON.stringify(aside?.getBoundingClientRect());
    const sentBox = boxOf(root.querySelector('aside'));
    globalThis.hasJumped = () => boxOf(root.querySelector('aside')) !== sentBox;
    look();
    new MutationObserver(look).observe(root, { subtree: true, childList: true, attributes: true });
    globalThis.report = () => ({
      text: root.innerText.trim().split(/\s+/).join(' '),
      layouts: [...layouts],
      lost: sent.filter((node) => !node.isConnected).length,
      added: nodes().filter((node) => !sent.includes(node)).length,
    });
    globalThis.app = await globalThis.start();
  });
  return {
    page,
    /** Waits until the source has its subscribers, and Angular has had time to misbehave. */
    async waiting() {
      await page.waitForFunction(() => globalThis.send && document.querySelector('[aria-busy]'));
      await page.evaluate(
        () => new Promise((done) => setTimeout(() => requestAnimationFrame(done), 150)),
      );
      return page.evaluate(() => globalThis.report());
    },
    async finish(value, expected = /^$/) {
      if (value) await page.evaluate((each) => globalThis.send(each), value);
      const [report, errors] = await page.evaluate(async () => {
        await globalThis.app.whenStable();
        await new Promise(requestAnimationFrame);
        await globalThis.app.whenStable();
        return [globalThis.report(), globalThis.errors];
      });
      assert.deepEqual(
        [...problems, ...errors].filter((each) => !expected.test(each)),
        [],
      );
      return report;
    },
  };
}

const reused = (text, layouts = ['content']) => ({ text, layouts, lost: 0, added: 0 });

describe('hydration', () => {
  test('reuses every node for a value from the transfer cache', LIMIT, async () => {
    const { finish } = await hydrate('/five/cached');
    assert.deepEqual(await finish(), reused('cached cached cachednested cached cached'));
    assert.deepEqual(apiCalls, []);
  });

  test('lets the refresh after a write reach the server', LIMIT, async () => {
    const { finish } = await hydrate('/written');
    assert.deepEqual(await finish(), reused('list'));
    assert.deepEqual(apiCalls, ['list']);
  });

  test("gives a user who signs in meanwhile nothing from the guest's cache", LIMIT, async () => {
    const { finish } = await hydrate('/signed-in');
    assert.equal((await finish()).text, 'user=ann/me user=ann/cart');
  });

  test('reuses the text that bindHost wrote beside a child element', LIMIT, async () => {
    const { finish } = await hydrate('/hosted');
    assert.deepEqual(await finish(), reused('iconAda'));
  });

  test('keeps and then reuses every node for a value that comes later', LIMIT, async () => {
    const { page, waiting, finish } = await hydrate('/five/later');
    assert.deepEqual(await waiting(), reused('server servernested server server'));
    assert.deepEqual(await finish('new'), reused('new new newnested new new'));
    assert.equal(await page.getAttribute('q', 'class'), 'new');
  });

  test("keeps a *rxLet's body in place of its own suspense template", LIMIT, async () => {
    const { waiting, finish } = await hydrate('/own-fallback');
    assert.deepEqual(await waiting(), reused('server server'));
    assert.deepEqual(await finish('new'), reused('new new'));
  });

  test('reuses the nodes of a block that hydrates later', LIMIT, async () => {
    const { page, waiting, finish } = await hydrate('/incremental');
    assert.deepEqual(await finish(), reused('hydrate server server server'));
    await page.click('button');
    assert.deepEqual(await waiting(), reused('hydrate server server'));
    assert.deepEqual(await finish('new'), reused('hydrate new new new'));
  });

  test('gives up on a value that does not come, and shows the fallback', LIMIT, async () => {
    const { finish } = await hydrate('/five/later?clientTimeout=50');
    assert.deepEqual((await finish()).layouts, ['content', 'wait']);
    assert.equal((await finish('new')).text, 'new new newnested new new');
  });

  test("reuses the server's fallback until the value comes", LIMIT, async () => {
    const { page, waiting, finish } = await hydrate('/five/client-only?serverTimeout=0');
    // The new elements are the overlay and its box.
    assert.deepEqual(await waiting(), { ...reused('wait', ['wait']), added: 2 });
    assert.equal(await page.evaluate(() => globalThis.hasJumped()), false);
    const width = () => page.locator('section').evaluate((section) => section.offsetWidth);
    const hiddenWidth = await width();
    assert.deepEqual((await finish('new')).layouts, ['wait', 'content']);
    assert.equal(hiddenWidth, await width());
    assert.equal(
      await page.locator('section').evaluate(({ style }) => style.cssText),
      'display: flex;',
    );
  });

  test(
    'gives content that the server hid its layout before a hook measures it',
    LIMIT,
    async () => {
      const { page, waiting, finish } = await hydrate('/chat?serverTimeout=0');
      assert.deepEqual((await waiting()).layouts, ['wait']);
      assert.deepEqual((await finish('new')).layouts, ['wait', 'content']);
      assert.equal(await page.locator('app-chat').evaluate((chat) => chat.scrollTop), 800);
    },
  );

  test("takes the server's fallback down as it shows the content", LIMIT, async () => {
    const { finish } = await hydrate('/five/client-at-once?serverTimeout=0');
    assert.deepEqual((await finish()).layouts, ['wait', 'content']);
  });

  test("reuses the server's light if the client fails too", LIMIT, async () => {
    const { finish } = await hydrate('/five/thrown');
    assert.deepEqual(
      await finish(undefined, /^thrown$/),
      reused('placeholder oops', ['content+oops']),
    );
  });
});

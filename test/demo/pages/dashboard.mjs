import assert from 'node:assert/strict';
import { availableParallelism } from 'node:os';
import { it } from 'node:test';
import { button, changes, eventually, shows, tabTo, visit } from '../visit.mjs';
import { card, fault, link, rate, reports, skeleton, toNumber } from './parts.mjs';

const FAILING = 'The server answered 500. The Failing switch is on.';

export function dashboard(demo) {
  const prices = (page) => card(page, 'Generated prices').locator('tbody');
  const figure = (page, name) => card(page, name).locator('strong');

  it('shows each fallback until its data comes, then the real machine', async (t) => {
    const { page, wire, open } = await visit(t, demo);
    const releaseStream = wire.hold('/api/live');
    const releaseRest = wire.hold('/api/');
    await open('/');
    for (const name of ['CPU', 'Memory', 'Generated prices', 'This machine', 'Recent requests']) {
      await skeleton(card(page, name)).waitFor();
    }
    assert.equal(await page.getByRole('table').count(), 0);

    releaseStream();
    await shows(figure(page, 'CPU'), /^\d+$/);
    await shows(figure(page, 'Memory'), /^\d+$/);
    await shows(prices(page), /^Aluminium [\d,.]+ .* Wheat [\d,.]+ /);
    assert.ok(await skeleton(card(page, 'This machine')).isVisible());

    releaseRest();
    const facts = new RegExp(`Node ${process.versions.node} Cores ${availableParallelism()} `);
    await shows(card(page, 'This machine'), facts);
    await shows(card(page, 'Recent requests'), /\/api\/machine 200/);
    await shows(skeleton(page), '');
    assert.equal(wire.to('/api/live').length, 1);
  });

  it('renders fewer rows than it receives prices, and follows the rate', async (t) => {
    const { page, wire, open } = await visit(t, demo);
    await open('/');
    await changes(prices(page));
    await eventually(async () => {
      const received = toNumber(await figure(page, 'Prices received').innerText());
      const rendered = toNumber(await figure(page, 'Rows rendered').innerText());
      assert.ok(rendered > 0 && rendered < received, `${rendered} renders of ${received}`);
    });

    await rate(page, 'Off').check();
    await shows(figure(page, 'Prices received'), '0');
    await shows(figure(page, 'Rows rendered'), '0');
    await link(page, 'Search').click();
    await eventually(() =>
      assert.deepEqual(
        wire.to('/api/live').map(({ params, state }) => `${params.rate} ${state}`),
        ['2000 aborted', '0 aborted'],
      ),
    );
  });

  it('suspends a panel while the server is slow', async (t) => {
    const { page, wire, open } = await visit(t, demo);
    const machine = card(page, 'This machine');
    await open('/');
    await shows(machine, /Cores/);

    // Held as well, so that the fallback is still there however late this test looks.
    const release = wire.hold('/api/machine');
    await fault(page, 'Slow').check();
    await skeleton(machine).waitFor();
    assert.doesNotMatch(await machine.innerText(), /Cores/);
    await eventually(() => assert.equal(wire.to('/api/machine').at(-1).params.faults, 'slow'));
    release();
    await shows(machine, /Cores/);
  });

  it('lights each failed panel, keeps its data, and retries it alone, by keyboard', async (t) => {
    const { page, wire, open } = await visit(t, demo);
    const [machine, requests] = [card(page, 'This machine'), card(page, 'Recent requests')];
    await open('/');
    await shows(machine, /Cores/);
    await shows(requests, /Path/);

    await tabTo(fault(page, 'Failing'));
    await page.keyboard.press('Space');
    await shows(machine.getByRole('alert'), `${FAILING} Retry`);
    await shows(requests.getByRole('alert'), `${FAILING} Retry`);
    await shows(machine, /Cores/);
    await shows(reports(page), new RegExp(`^([\\d:]+ ${FAILING} ?){2}$`));
    await changes(prices(page));

    await page.keyboard.press('Space');
    const polls = wire.to('/api/requests').length;
    await tabTo(button(machine, 'Retry'));
    await page.keyboard.press('Enter');
    await shows(machine.getByRole('alert'), '');
    await eventually(() => assert.equal(wire.to('/api/machine')[2]?.state, 'answered'));
    assert.equal(wire.to('/api/requests').length, polls);

    await tabTo(button(requests, 'Retry'));
    await page.keyboard.press('Enter');
    await shows(requests, /\/api\/machine 200 .* 500/);
    await shows(page.getByRole('alert'), '');
  });

  it('keeps the last prices when the stream is cut, and goes on when it is back', async (t) => {
    const { page, open } = await visit(t, demo);
    const alert = page.getByRole('alert');
    await open('/');
    await changes(prices(page));

    await tabTo(fault(page, 'Disconnected'));
    await page.keyboard.press('Space');
    await shows(alert, 'The live stream was cut. Retry');
    await shows(reports(page), /^[\d:]+ The live stream was cut\.$/);
    await shows(prices(page), /^Aluminium [\d,.]+/);

    await shows(figure(page, 'Prices received'), /^0\D*$/);

    await page.keyboard.press('Space');
    await shows(alert, '');
    await changes(prices(page));
    await changes(figure(page, 'Prices received'));
  });

  it('goes on by itself when the server is back', async (t) => {
    const { page, open, stopServer } = await visit(t, demo);
    await open('/');
    await rate(page, '200').check();
    await changes(prices(page));
    const restart = stopServer();
    await shows(
      page.getByRole('alert'),
      /live stream was cut.*did not answer|did not answer.*live stream was cut/,
    );
    await restart();
    await shows(page.getByRole('alert'), '');
    await changes(prices(page));
  });

  it('changes the rate and the page by keyboard', async (t) => {
    const { page, wire, open } = await visit(t, demo);
    await open('/');
    await tabTo(rate(page, '2,000'));
    await page.keyboard.press('ArrowLeft');
    await eventually(() => assert.equal(wire.to('/api/live').at(-1).params.rate, '200'));

    await tabTo(link(page, 'Compare'), 'Shift+Tab');
    await page.keyboard.press('Enter');
    await shows(page.getByRole('heading', { level: 1 }), 'One feed, four bindings');
    await eventually(async () => assert.ok(await rate(page, '200').isChecked()));
  });
}

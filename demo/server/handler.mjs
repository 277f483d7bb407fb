import { setTimeout } from 'node:timers/promises';
import { intlCatalog, searchAfter, searchCatalog } from './catalog.mjs';
import { HttpError, readJson, sendJson } from './json.mjs';
import { streamLive } from './live-stream.mjs';
import { createGauge, describeMachine } from './machine.mjs';
import { createMarket } from './market.mjs';
import { createOrderBook } from './order-book.mjs';
import { createRequestLog } from './request-log.mjs';
import { sendFile } from './static-files.mjs';
import { createTaskLists } from './task-list.mjs';

/** Milliseconds that a slow answer waits. */
const SLOW = 1500;

/**
 * The demo's server: the API under /api/, and the built app in `folder`.
 *
 * A request names the faults that it wants, as in `?faults=slow,failing`, so that the switches of
 * one tab leave the others alone.
 */
export function createHandler({ folder, catalog = intlCatalog() }) {
  const gauge = createGauge();
  const market = createMarket();
  const orders = createOrderBook(market);
  const tasksOf = createTaskLists();
  const log = createRequestLog();

  const routes = new Map([
    ['GET /api/machine', describeMachine],
    ['GET /api/requests', log.recent],
    ['GET /api/search', (params) => searchCatalog(catalog, params)],
    ['GET /api/search/after', (params) => searchAfter(catalog, params)],
    ['GET /api/receipts', orders.recent],
    ['GET /api/reference', (params) => ({ taken: orders.has(params.get('name')) })],
    ['POST /api/orders', async (_, request) => orders.place(await readJson(request))],
    ['GET /api/tasks', (params) => tasksOf(params).all()],
    ['POST /api/tasks', async (params, request) => tasksOf(params).add(await readJson(request))],
    ['PUT /api/tasks', async (params, request) => tasksOf(params).rename(await readJson(request))],
    ['DELETE /api/tasks', (params) => tasksOf(params).remove(params.get('id'))],
    ['POST /api/tasks/reset', (params) => tasksOf(params).reset()],
  ]);

  async function answer(request, response) {
    const { pathname, searchParams: params } = new URL(request.url, 'http://127.0.0.1');
    if (!pathname.startsWith('/api/')) return sendFile(response, folder, pathname);

    log.watch(pathname, response);
    const faults = params.get('faults')?.split(',') ?? [];
    if (faults.includes('slow')) await setTimeout(SLOW, undefined, { ref: false });
    if (response.destroyed) return;

    if (pathname === '/api/live') {
      return streamLive(response, params, { gauge, market, cut: faults.includes('disconnected') });
    }
    const route = routes.get(`${request.method} ${pathname}`);
    if (!route) throw new HttpError(404, `There is no ${request.method} ${pathname}.`);
    if (faults.includes('failing')) throw new HttpError(500, 'The Failing switch is on.');
    sendJson(response, 200, await route(params, request));
  }

  return (request, response) =>
    answer(request, response).catch((error) => {
      if (response.destroyed) return;
      if (!(error instanceof HttpError)) console.error(error);
      sendJson(response, error.status ?? 500, { message: error.message });
    });
}

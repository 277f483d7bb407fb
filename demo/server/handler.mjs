import { setTimeout } from 'node:timers/promises';
import express from 'express';
import { intlCatalog, searchAfter, searchCatalog } from './catalog.mjs';
import { streamLive } from './live-stream.mjs';
import { createGauge, describeMachine } from './machine.mjs';
import { createMarket } from './market.mjs';
import { createOrderBook } from './order-book.mjs';
import { HttpError } from './refusals.mjs';
import { createRequestLog } from './request-log.mjs';
import { createTaskLists } from './task-list.mjs';

/** Milliseconds that a slow answer waits. */
const SLOW = 1500;

/** The demo's server: the API under /api/, and the built app in `folder`. */
export function createHandler({ folder, catalog = intlCatalog() }) {
  return express()
    .set('query parser', (query) => new URLSearchParams(query ?? ''))
    .use('/api', createApi(catalog))
    .use(express.static(folder))
    .get('/{*page}', (_, response) => response.sendFile('index.html', { root: folder }))
    .use(sendError);
}

function createApi(catalog) {
  const gauge = createGauge();
  const market = createMarket();
  const orders = createOrderBook(market);
  const tasksOf = createTaskLists();
  const log = createRequestLog();

  return express
    .Router()
    .use(log.watch, express.json(), forbidCaching, delayIfSlow)
    .get('/live', (req, res) =>
      streamLive(res, req.query, { gauge, market, cut: asks(req, 'disconnected') }),
    )
    .use(refuseIfFailing)
    .get('/machine', (_, res) => res.json(describeMachine()))
    .get('/requests', (_, res) => res.json(log.recent()))
    .get('/search', ({ query }, res) => res.json(searchCatalog(catalog, query)))
    .get('/search/after', ({ query }, res) => res.json(searchAfter(catalog, query)))
    .get('/receipts', (_, res) => res.json(orders.recent()))
    .get('/reference', ({ query }, res) => res.json({ taken: orders.has(query.get('name')) }))
    .post('/orders', ({ body }, res) => res.json(orders.place(body)))
    .get('/tasks', ({ query }, res) => res.json(tasksOf(query).all()))
    .put('/tasks', ({ query, body }, res) => res.json(tasksOf(query).store(body)))
    .delete('/tasks', ({ query }, res) => res.json(tasksOf(query).remove(query.get('id'))))
    .post('/tasks/reset', ({ query }, res) => res.json(tasksOf(query).reset()))
    .use(({ method, baseUrl, path }) => {
      throw new HttpError(404, `There is no ${method} ${baseUrl}${path}.`);
    });
}

function forbidCaching(_request, response, next) {
  response.set('cache-control', 'no-store');
  next();
}

/** A request names its faults, as in `?faults=slow,failing`, so that the switches of one tab leave the others alone. */
const asks = ({ query }, fault) => query.get('faults')?.split(',').includes(fault);

async function delayIfSlow(request, response, next) {
  if (asks(request, 'slow')) await setTimeout(SLOW, undefined, { ref: false });
  if (!response.destroyed) next();
}

function refuseIfFailing(request, _response, next) {
  next(asks(request, 'failing') && new HttpError(500, 'The Failing switch is on.'));
}

function sendError(error, _request, response, next) {
  if (!error.status) return next(error);
  response.status(error.status).json({ message: error.message });
}

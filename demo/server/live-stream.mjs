import { wholeNumber } from './refusals.mjs';

const MAX_RATE = 10_000;
/** Milliseconds between readings of the machine, and between writes of the quotes that are due. */
const READING_EVERY = 500;
const QUOTES_EVERY = 4;

/**
 * Server-sent events, each an array of what is due: the machine's load, and `rate` quotes a second.
 * They share a stream because a browser opens only six connections to a server, for all its tabs.
 */
export function streamLive(response, params, { gauge, market, cut }) {
  const rate = wholeNumber('rate', params.get('rate'), 0, MAX_RATE);
  response.writeHead(200, { 'content-type': 'text/event-stream' });
  if (cut) return void response.end();

  function send(events) {
    // A client that falls behind misses events; they must not pile up here.
    if (!events.length || response.writableNeedDrain) return;
    response.write(`data: ${JSON.stringify(events)}\n\n`);
  }

  let last = performance.now();
  let due = 0;
  function sendQuotes() {
    const now = performance.now();
    due = Math.min(due + ((now - last) * rate) / 1000, rate);
    last = now;
    send(Array.from({ length: Math.floor(due) }, market.move));
    due %= 1;
  }

  send([gauge.read(), ...market.quotes()]);
  const timers = [setInterval(() => send([gauge.read()]), READING_EVERY)];
  if (rate) timers.push(setInterval(sendQuotes, QUOTES_EVERY));
  response.on('close', () => timers.forEach(clearInterval));
}

import { isDeepStrictEqual } from 'node:util';
import { HttpError, wholeNumber } from './refusals.mjs';

/** Takes make-believe orders at the market's price. It remembers them until it stops. */
export function createOrderBook(market) {
  const references = new Set(['first']);
  const receipts = [];

  return {
    has: (reference) => references.has(reference),
    /** The last few, newest first. */
    recent: () => receipts.slice(0, 5),
    place(order) {
      const { reference, commodity } = order ?? {};
      const quote = market.quotes().find(({ name }) => name === commodity);
      if (!quote) throw new HttpError(400, 'The order names no commodity of this market.');
      const tonnes = wholeNumber('number of tonnes', order.tonnes, 1, 500);
      if (typeof reference !== 'string' || !reference.trim()) {
        throw new HttpError(400, 'The order has no reference.');
      }
      // The same order again is the retry of one whose answer was lost.
      const earlier = receipts.find((each) =>
        isDeepStrictEqual(each, { ...order, total: each.total }),
      );
      if (earlier) return earlier;
      if (references.has(reference)) throw new HttpError(409, `“${reference}” is already placed.`);
      references.add(reference);
      receipts.unshift({ ...order, total: tonnes * quote.price });
      return receipts[0];
    },
  };
}

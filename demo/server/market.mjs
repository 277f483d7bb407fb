import commodities from '../commodities.json' with { type: 'json' };

/** The largest step of a price, and the pull back to its opening that keeps it in range. */
const STEP = 0.001;
const PULL = 0.0005;

/** Made-up prices: each is a random walk around its opening. */
export function createMarket() {
  const walks = commodities.map(({ name, open }) => ({ name, open, change: 0 }));
  const quote = ({ name, open, change }) => ({
    type: 'quote',
    name,
    price: Math.round(open * (1 + change) * 100) / 100,
    change: Math.round(change * 10_000) / 100,
  });

  return {
    quotes: () => walks.map(quote),
    /** Moves one price, and gives its new quote. */
    move() {
      const walk = walks[Math.floor(Math.random() * walks.length)];
      walk.change += (Math.random() * 2 - 1) * STEP - walk.change * PULL;
      return quote(walk);
    },
  };
}

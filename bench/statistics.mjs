/** The median, the lowest and the highest of each figure in `samples`. */
export function summarize(samples) {
  const entries = Object.keys(samples[0]).map((key) => {
    const sorted = samples.map((sample) => sample[key]).sort((a, b) => a - b);
    const middle = (sorted.length - 1) / 2;
    const median = (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
    return [key, { median, low: sorted[0], high: sorted.at(-1) }];
  });
  return Object.fromEntries(entries);
}

/** Each contender's figure named `key`, less the median of the page that binds nothing. */
export function net(runs, key) {
  const base = runs.find(({ settings }) => settings.contender === 'nothing');
  const less = ({ median, low, high }, by) => ({
    median: median - by,
    low: low - by,
    high: high - by,
  });
  const others = runs.filter((run) => run !== base);
  return Object.fromEntries(
    others.map(({ settings, figures }) => [
      settings.contender,
      less(figures[key], base.figures[key].median),
    ]),
  );
}

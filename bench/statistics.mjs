import { max, median, min } from 'simple-statistics';

/** The median, the lowest and the highest of each figure in `samples`. */
export function summarize(samples) {
  const entries = Object.keys(samples[0]).map((key) => {
    const values = samples.map((sample) => sample[key]);
    return [key, { median: median(values), low: min(values), high: max(values) }];
  });
  return Object.fromEntries(entries);
}

export function nameOf({ contender, pace }) {
  return pace === undefined ? contender : `${contender} under rxPace${pace && `="${pace}"`}`;
}

/** Each contender's figure named `key`, less the median of the page that binds nothing. `floor` is how much that page varies. */
export function net(runs, key) {
  const base = runs.find(({ settings }) => settings.contender === 'nothing');
  const less = ({ median, low, high }, by) => ({
    median: median - by.median,
    low: low - by.median,
    high: high - by.median,
    floor: by.high - by.low,
  });
  const others = runs.filter((run) => run !== base);
  return Object.fromEntries(
    others.map(({ settings, figures }) => [
      nameOf(settings),
      less(figures[key], base.figures[key]),
    ]),
  );
}

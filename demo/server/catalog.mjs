import { wholeNumber } from './json.mjs';

/** The time zones, regions, languages and currencies that Node's `Intl` knows, by name. */
export function intlCatalog() {
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  // `Intl` lists neither regions nor languages, but it names every code that it knows.
  const pairs = letters.flatMap((first) => letters.map((second) => first + second));
  const isCurrent = (tag) => Intl.getCanonicalLocales(tag)[0] === tag;
  const regions = pairs
    .map((pair) => pair.toUpperCase())
    .filter((code) => isCurrent(`und-${code}`));
  const zones = Intl.supportedValuesOf('timeZone').map((code) => ({
    kind: 'time zone',
    code,
    name: code.split('/').at(-1).replaceAll('_', ' '),
  }));

  return [
    ...zones,
    ...named('region', regions),
    ...named('language', pairs.filter(isCurrent)),
    ...named('currency', Intl.supportedValuesOf('currency')),
  ].sort((a, b) => a.name.localeCompare(b.name, 'en'));
}

/** One page of the entries that hold `q`, whatever its case and accents. Pages count from 1. */
export function searchCatalog(catalog, params) {
  const page = wholeNumber('page', params.get('page') ?? 1, 1, Number.MAX_SAFE_INTEGER);
  const size = wholeNumber('size', params.get('size') ?? 10, 1, 100);
  const query = fold(params.get('q') ?? '');
  const found = catalog.filter(({ name, code, kind }) =>
    [name, code, kind].some((text) => fold(text).includes(query)),
  );
  return { items: found.slice((page - 1) * size, page * size), total: found.length };
}

function named(kind, codes) {
  const names = new Intl.DisplayNames('en', { type: kind, fallback: 'none' });
  return codes.map((code) => ({ kind, code, name: names.of(code) })).filter(({ name }) => name);
}

function fold(text) {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

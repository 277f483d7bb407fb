import { HttpError, wholeNumber } from './refusals.mjs';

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
  const { found, size } = find(catalog, params);
  return { items: found.slice((page - 1) * size, page * size), total: found.length };
}

/** The same by cursor: the entries that follow the one that `cursor` names. */
export function searchAfter(catalog, params) {
  const { found, size } = find(catalog, params);
  const cursorOf = ({ kind, code }) => `${kind}:${code}`;
  const start = found.findIndex((entry) => cursorOf(entry) === params.get('cursor')) + 1;
  if (params.has('cursor') && !start) throw new HttpError(400, 'The cursor names no entry.');
  const items = found.slice(start, start + size);
  const next = start + size < found.length ? cursorOf(items.at(-1)) : null;
  return { items, total: found.length, next };
}

function find(catalog, params) {
  const query = fold(params.get('q') ?? '');
  const found = catalog.filter(({ name, code, kind }) =>
    [name, code, kind].some((text) => fold(text).includes(query)),
  );
  return { found, size: wholeNumber('size', params.get('size') ?? 10, 1, 100) };
}

function named(kind, codes) {
  const names = new Intl.DisplayNames('en', { type: kind, fallback: 'none' });
  return codes.map((code) => ({ kind, code, name: names.of(code) })).filter(({ name }) => name);
}

function fold(text) {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

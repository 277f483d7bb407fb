import { badInput } from '../bad-input';

/** What `pagedSearch` asks its `fetch` for. `C` is the type of its cursors. */
export interface PageRequest<C = string> {
  /** Trimmed, and `''` for no query. */
  readonly query: string;
  /** Counts from 1. */
  readonly page: number;
  /** The most items on a page. */
  readonly pageSize: number;
  /** The `next` of the page before, if that had one. Otherwise there is no such key. */
  readonly cursor?: C;
}

/** What the `fetch` of `pagedSearch` gives. */
export interface PageAnswer<T> {
  /** The items of the page that was asked for. */
  readonly items: readonly T[];
  /** How many items the query has on all its pages, if the server tells. */
  readonly total?: number | null;
  /** For a server that pages by cursor: that of the following page, or `null` at the end. */
  readonly next?: unknown;
}

/** A page of results, with the request that it answers. */
export interface Page<T> extends Omit<PageRequest, 'cursor'> {
  /** The items of this page; with `append`, of all the pages up to it. */
  readonly items: readonly T[];
  /** As `fetch` gave it. */
  readonly total: number | undefined;
  /**
   * With cursors, whether the answer gave one. Otherwise with no `total`, a full page is taken to have
   * a next one until that proves empty.
   */
  readonly hasNext: boolean;
  /** Whether this is past the first page. */
  readonly hasPrevious: boolean;
}

export function toPositiveInteger(name: string, value: unknown): number {
  const number = toCount(value);
  if (number) return number;
  throw badInput('RXF031', name, value, 'Give a whole number from 1 up');
}

export function toQuery(value: unknown): string {
  const query = value ?? '';
  if (typeof query === 'string' || typeof query === 'number') return String(query).trim();
  throw badInput('RXF032', 'the query', value, 'Give a string, or null for none');
}

export function checkAnswer<T>(
  answer: PageAnswer<T>,
): Pick<Page<T>, 'items' | 'total'> & { next: unknown } {
  if (!Array.isArray(answer?.items)) {
    const remedy = 'Map it to { items, total }, with an array as items';
    throw badInput('RXF033', 'the answer of fetch', answer, remedy);
  }
  const total = toCount(answer.total);
  if (total === undefined && answer.total != null) {
    const remedy = 'Give a whole number from 0 up, or leave it out';
    throw badInput('RXF033', 'the total of an answer', answer.total, remedy);
  }
  return { items: answer.items, total, next: answer.next };
}

/** A whole number from 0 up, which a `<select>`, a URL or a header gives as a string. */
function toCount(value: unknown): number | undefined {
  const number = typeof value === 'string' && /^\s*\d+\s*$/.test(value) ? Number(value) : value;
  return Number.isSafeInteger(number) && (number as number) >= 0 ? (number as number) : undefined;
}

import { isDuration, LONGEST_WAIT } from '../core/app/timers';
import { isObject } from '../core/sources/state';

/** The error for a bad value. Production keeps these, as a value can come from a URL or a server. */
export function badInput(code: string, name: string, value: unknown, remedy: string): Error {
  return new Error(`${code}: ${name} is ${describe(value)}. ${remedy}.`);
}

export function assertFunction(
  code: string,
  name: string,
  value: unknown,
  what = 'that makes the request, not the request',
): void {
  if (typeof value !== 'function') throw badInput(code, name, value, `Give a function ${what}`);
}

export function assertOptions(name: string, options: unknown): void {
  if (isObject(options)) return;
  throw badInput(
    'RXF085',
    `the options argument of ${name}`,
    options,
    'Give an object, or leave it out',
  );
}

export function assertMilliseconds(name: string, ms: number): void {
  if (isDuration(ms)) return;
  throw badInput('RXF034', name, ms, `Give milliseconds from 0 to ${LONGEST_WAIT}`);
}

function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  return isObject(value) ? 'an object' : String(value);
}

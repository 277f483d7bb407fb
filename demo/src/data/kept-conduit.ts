import { bindEffect, NgConduit } from 'rx-frame';

/** A conduit whose value survives a reload of the tab. */
export function keptConduit<T>(name: string, first: T): NgConduit<T> {
  const stored = sessionStorage.getItem(name);
  const conduit = new NgConduit<T>(stored === null ? first : (JSON.parse(stored) as T));
  bindEffect(conduit, (value) => sessionStorage.setItem(name, JSON.stringify(value)));
  return conduit;
}

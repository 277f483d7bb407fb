// The ways to show a field's source, for the cases to be run with each.
import { bindSignal } from 'rx-frame';
import { component } from './app.js';

const pipe = (name) => ({ wrap: (field, body) => body(`(${field} | ${name})`) });

const WAYS = {
  async: pipe('async'),
  push: pipe('push'),
  '*rxLet': {
    wrap: (field, body) =>
      `<ng-container *rxLet="${field}; let ${field}Value">${body(`${field}Value`)}</ng-container>`,
  },
  '[rxBind]': { text: (field) => `<b [rxBind]="${field}"></b>` },
  bindSignal: { wrap: (field, body) => body(`signalOf.${field}()`), hasSignals: true },
};

/** Those that can stand in an expression, and all that show text. */
export const EXPRESSIONS = ['async', 'push', '*rxLet', 'bindSignal'];
export const ALL = Object.keys(WAYS);
export const OURS = ALL.filter((name) => name !== 'async');

/**
 * `wrap(field, body)` gives markup with the field's value as an expression, and `text(field)` shows
 * it. `host(template, fields)` makes a component, whose fields may come from a function.
 */
export function wayOf(name) {
  const { wrap, hasSignals } = WAYS[name];
  const text = WAYS[name].text ?? ((field) => wrap(field, (value) => `<b>{{ ${value} }}</b>`));
  const host = (template, fields, metadata) =>
    component(
      { template: `<button (click)="onClick()"></button>${template}`, ...metadata },
      class {
        signalOf = {};
        constructor() {
          Object.assign(this, typeof fields === 'function' ? fields() : fields);
          for (const [, field] of hasSignals ? template.matchAll(/signalOf\.(\w+)/g) : []) {
            this.signalOf[field] ??= bindSignal(this[field]);
          }
        }
      },
    );
  return { name, wrap, text, host };
}

import { signal, type Signal, type Type } from '@angular/core';
import { bindEffect, bindHost, bindSignal, type RxStrategy } from 'rx-frame';
import { component } from './mount';

/** One way to put a source on the page. Each shows a value as `String(value ?? '')`. */
export interface Adapter {
  name: string;
  /** Whether the source can change while the binding lives. */
  swaps: boolean;
  /** Markup that binds the field `key` of `props`, a signal that holds the source. */
  use(key: string, props: Record<string, unknown>, strategy?: RxStrategy): Use;
}

export interface Use {
  markup: string;
  imports: Type<unknown>[];
}

function inTemplate(name: string, markup: (source: string, strategy: string) => string): Adapter {
  return {
    name,
    swaps: true,
    use: (key, _, strategy) => ({
      markup: markup(`${key}()`, strategy ? `'${strategy}'` : 'undefined'),
      imports: [],
    }),
  };
}

type Bind = (source: unknown, strategy?: RxStrategy) => Signal<unknown> | void;

function inClass(name: string, template: string, bind: Bind): Adapter {
  return {
    name,
    swaps: false,
    use(key, props, strategy) {
      class Bound {
        readonly value = bind((props[key] as Signal<unknown>)(), strategy);
      }
      const selector = `x-${key}`;
      return { markup: `<${selector} />`, imports: [component({ selector, template }, Bound)] };
    },
  };
}

export const push = inTemplate(
  'push',
  (source, how) => `<span>{{ ${source} | push: ${how} }}</span>`,
);
export const rxLet = inTemplate(
  '*rxLet',
  (source, how) => `<span *rxLet="${source}; let value; strategy: ${how}">{{ value }}</span>`,
);
export const rxBind = inTemplate(
  '[rxBind]',
  (source, how) => `<span [rxBind]="${source}" [rxBindStrategy]="${how}"></span>`,
);
export const signalAdapter = inClass('bindSignal', '{{ value() }}', (source, strategy) =>
  bindSignal(source, { strategy }),
);
export const hostAdapter = inClass('bindHost', '', (source, strategy) =>
  bindHost({ text: source }, { strategy }),
);
/** Unlike the others, an effect has its first value at a frame, and no boundary waits for it. */
export const effectAdapter = inClass('bindEffect', '{{ value() }}', (source, strategy) => {
  const last = signal<unknown>(undefined, { equal: () => false });
  bindEffect(source, (value) => last.set(value), { strategy });
  return last;
});

export const templateAdapters = [push, rxLet, rxBind];
export const adapters = [...templateAdapters, signalAdapter, hostAdapter];

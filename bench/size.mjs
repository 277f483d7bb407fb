// `npm run bench:size`: the gzipped bytes that each way of binding adds to a production app.
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { createApp } from '../test/kit/app.mjs';

const pipe = (name, symbol, from) => ({
  from,
  symbols: [symbol],
  template: `<p>{{ source | ${name} }}</p>`,
});
const structural = (name, symbol, from) => ({
  from,
  symbols: [symbol],
  template: `<p *${name}="source; let value">{{ value }}</p>`,
});

const NOTHING = { symbols: [], template: '<p>{{ source.value }}</p>' };

export const OURS = {
  push: pipe('push', 'RxPush', 'rx-frame'),
  '*rxLet': structural('rxLet', 'RxLet', 'rx-frame'),
  'loadable with push': {
    from: 'rx-frame',
    symbols: ['RxPush', 'loadable'],
    template: '<p>{{ data | push }}</p>',
    members: 'readonly data = loadable(this.source, (id) => Promise.resolve(id));',
  },
  action: {
    from: 'rx-frame',
    symbols: ['action'],
    template: '<p>{{ save.pending() }}</p>',
    members: 'readonly save = action(() => Promise.resolve(1));',
  },
  'all five': {
    from: 'rx-frame',
    symbols: ['RxPush', 'RxLet', 'RxBind', 'RxSuspense', 'RxErrorLight'],
    template: `
      <section [rxSuspense]="note" [rxErrorLight]="note">
        {{ source | push }}
        <p *rxLet="source; let value">{{ value }}</p>
        <p [rxBind]="source"></p>
      </section>
      <ng-template #note>…</ng-template>`,
  },
};

const OTHERS = {
  async: pipe('async', 'AsyncPipe', '@angular/common'),
  ngrxPush: pipe('ngrxPush', 'PushPipe', '@ngrx/component'),
  '*ngrxLet': structural('ngrxLet', 'LetDirective', '@ngrx/component'),
  'RxAngular push': pipe('push', 'RxPush', '@rx-angular/template/push'),
  'RxAngular *rxLet': structural('rxLet', 'RxLet', '@rx-angular/template/let'),
  'an empty structural directive': structural('empty', 'Empty', './empty'),
  'with what `*rxLet` calls': structural('empty', 'Empty', './empty-let'),
  'with what all five call': structural('empty', 'Empty', './empty-five'),
};

const LET_CALLS = 'ng.effect(() => {});';

/** What Angular charges for a structural directive, and for its other parts that ours call. */
const FLOORS = {
  empty: emptyDirective(),
  'empty-let': emptyDirective({ calls: LET_CALLS }),
  'empty-five': emptyDirective({
    calls: `${LET_CALLS} ng.afterEveryRender(() => {}); ng.inject(DomSanitizer); ng.computed(ng.signal(0));`,
    metadata: 'providers: [{ provide: Object, useValue: 0 }]',
    members: 'readonly other = ng.input();',
  }),
};

function emptyDirective({ calls = '', metadata = '', members = '' } = {}) {
  return `
    import * as ng from '@angular/core';
    import { DomSanitizer } from '@angular/platform-browser';
    @ng.Directive({ selector: '[empty]', ${metadata} })
    export class Empty {
      @ng.Input() empty: unknown;
      ${members}
      constructor() {
        ng.inject(ng.ViewContainerRef).createEmbeddedView(ng.inject(ng.TemplateRef));
        ${calls}
      }
    }`;
}

/** Builds an app for each of `uses`, and gives the bytes that it has more than one with none. */
export async function measureSizes(uses, { routed = false } = {}) {
  const app = await createApp();
  try {
    for (const [name, code] of Object.entries(FLOORS)) app.write(`src/${name}.ts`, code);
    for (const scope of ['@ngrx', '@rx-angular']) {
      const peers = join(import.meta.dirname, 'node_modules', scope);
      symlinkSync(peers, join(app.folder, 'node_modules', scope), 'junction');
    }
    const base = await measure(app, NOTHING, routed);
    const sizes = {};
    for (const [name, use] of Object.entries(uses))
      sizes[name] = (await measure(app, use, routed)) - base;
    return sizes;
  } finally {
    app.remove();
  }
}

async function measure(app, { from, symbols, template, providers = '', members = '' }, routed) {
  const imports = [
    ...symbols.filter((name) => /^[A-Z]/.test(name)),
    ...(routed ? ['RouterOutlet'] : []),
  ];
  const all = [routed && 'provideRouter([])', providers].filter(Boolean);
  app.write(
    'src/main.ts',
    `import { Component } from '@angular/core';
    import { bootstrapApplication } from '@angular/platform-browser';
    import { provideRouter, RouterOutlet } from '@angular/router';
    import { BehaviorSubject } from 'rxjs';
    ${from ? `import { ${symbols} } from '${from}';` : ''}

    @Component({
      selector: 'app-root',
      imports: [${imports}],
      template: \`${template}${routed ? '@if (source.value) {<router-outlet [name]="name" />}' : ''}\`,
    })
    class App {
      readonly source = new BehaviorSubject(0);
      readonly name = 'primary';
      ${members}
    }
    bootstrapApplication(App${all.length ? `, { providers: [${all}] }` : ''});`,
  );
  await app.run('ng build');
  const scripts = readdirSync(app.output).filter((name) => name.endsWith('.js'));
  return scripts.reduce(
    (sum, name) => sum + gzipSync(readFileSync(join(app.output, name))).length,
    0,
  );
}

if (import.meta.main) {
  const uses = { ...OURS, ...OTHERS };
  const columns = {
    'The smallest app': await measureSizes(uses),
    'An app with the router and `@if`': await measureSizes(uses, { routed: true }),
  };
  console.table(columns);
  await (await import('./report.mjs')).writeSizes(columns);
}

// A server's render, which runs in Node and not in the benchmark's page.
import { execFileSync } from 'node:child_process';

const TEMPLATES = {
  serverBindings: { ours: '<p>{{ row | push }}</p>', theirs: '<p>{{ row | async }}</p>' },
  serverBoundaries: {
    ours: '<p [rxSuspense]="wait">{{ row | push }}</p>',
    theirs: '@if (row | async; as text) {<p>{{ text }}</p>} @else {<p>Loading</p>}',
  },
};

/** Milliseconds of CPU for one render, in a process of its own. */
export function onServer({ settings: { feature, contender, size } }) {
  const args = [import.meta.filename, TEMPLATES[feature][contender], size];
  return { ms: Number(execFileSync(process.execPath, args, { encoding: 'utf8' })) };
}

async function measure(row, size) {
  globalThis.ngDevMode = false;
  await import('@angular/compiler');
  const { Component } = await import('@angular/core');
  const { AsyncPipe } = await import('@angular/common');
  const { bootstrapApplication } = await import('@angular/platform-browser');
  const { renderApplication } = await import('@angular/platform-server');
  const { RxPush, RxSuspense } = await import('../dist/fesm2022/rx-frame.mjs');
  const { of } = await import('rxjs');
  const Page = Component({
    selector: 'bench-page',
    imports: [AsyncPipe, RxPush, RxSuspense],
    template: `@for (row of rows; track row) {${row}}<ng-template #wait>Loading</ng-template>`,
  })(
    class {
      rows = Array.from({ length: size }, () => of('text'));
    },
  );
  const bootstrap = (context) => bootstrapApplication(Page, { providers: [] }, context);
  const repeats = 20_000 / size;
  let start;
  for (let turn = -repeats; turn < repeats; turn++) {
    if (!turn) start = process.cpuUsage();
    const html = await renderApplication(bootstrap, { document: '<bench-page></bench-page>' });
    if (html.split('>text<').length !== size + 1) throw new Error('The page lacks rows.');
  }
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000 / repeats;
}

if (import.meta.main) console.log(String(await measure(process.argv[2], Number(process.argv[3]))));

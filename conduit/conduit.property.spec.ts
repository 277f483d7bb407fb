import fc from 'fast-check';
import { Subscription } from 'rxjs';
import { notifications } from '../src/spec-kit/notifications';
import { propertySettings } from '../src/spec-kit/property-settings';
import { Conduit, ReadonlyConduit } from './public-api';

const index = fc.nat(30);
const indexes = fc.array(index, { maxLength: 12 });
const pick = <T>(items: readonly T[], n: number): T => items[n % items.length];
const range = (length: number) => Array.from({ length }, (_, n) => n);

/** One expectation for all runs: the cases throw, so that fast-check can shrink them. */
function check<Args>(property: fc.IProperty<Args>): void {
  expect(() => fc.assert(property, propertySettings())).not.toThrow();
}

/** Subscribes with a subscriber that answers each value by `act`, until `script` runs out. */
function react<Step>(source: ReadonlyConduit<unknown>, script: Step[], act: (step: Step) => void) {
  const steps = [...script];
  return source.subscribe(() => steps.splice(0, 1).forEach(act));
}

/** How many subscribers and followers `conduit` retains. */
function retained({ cell }: ReadonlyConduit<unknown>): number {
  return cell.outbox.subscribers.size + cell.followers.size + Number(cell.dropped.observed);
}

describe('For any program of conduits,', () => {
  it('every subscriber sees the writes in the order they were made', () => {
    const script = fc.array(fc.array(fc.constantFrom('write', 'subscribe'), { maxLength: 3 }));
    check(
      fc.property(fc.array(script, { maxLength: 5 }), fc.nat(4), (scripts, outerWrites) => {
        const conduit = new Conduit(0);
        let written = 0;
        const logs: { since: number; seen: number[] }[] = [];
        const write = () => conduit.next(++written);
        const subscribe = (steps: string[][] = []) => {
          const seen: number[] = [];
          const remaining = [...steps];
          logs.push({ since: written, seen });
          conduit.subscribe((n) => {
            remaining.shift()?.forEach((step) => (step === 'write' ? write() : subscribe()));
            // Logged last, so that a subscriber that was re-entered would show it.
            seen.push(n);
          });
        };

        scripts.forEach((steps) => subscribe(steps));
        range(outerWrites).forEach(write);

        for (const { since, seen } of logs) {
          throwUnless(seen).toEqual(range(written + 1).slice(since));
        }
      }),
    );
  });

  it('a derived conduit emits once for each write upstream, and never a mixed value', () => {
    const node = fc.record({
      inputs: fc.array(index, { minLength: 1, maxLength: 3 }),
      answers: fc.array(index, { maxLength: 3 }),
    });
    const graph = fc.array(node, { minLength: 1, maxLength: 12 });
    check(
      fc.property(fc.integer({ min: 1, max: 4 }), graph, indexes, (size, graph, writes) => {
        // A value lists the "root:version" of every root under it. A mixed one has a root twice.
        const versions = range(size).map(() => 0);
        const roots = range(size).map((root) => new Conduit([`${root}:0`]));
        const nodes: ReadonlyConduit<string[]>[] = [...roots];
        const under = range(size).map((root) => [root]);
        for (const { inputs } of graph) {
          const sources = Object.fromEntries(inputs.map((n, key) => [key, pick(nodes, n)]));
          under.push([...new Set(inputs.flatMap((n) => pick(under, n)))].sort());
          nodes.push(Conduit.derived(sources, (v) => [...new Set(Object.values(v).flat())].sort()));
        }

        const now = (n: number) => under[n].map((root) => `${root}:${versions[root]}`);
        const expected = nodes.map((_, n) => [now(n)]);
        const seen = nodes.map(notifications);
        const write = (n: number) => {
          const root = n % size;
          versions[root]++;
          under.forEach((roots, n) => roots.includes(root) && expected[n].push(now(n)));
          roots[root].next(now(root));
        };
        graph.forEach(({ answers }, n) => react(pick(nodes, n * 2), answers, write));
        writes.forEach(write);

        throwUnless(seen).toEqual(expected);
      }),
    );
  });

  it('bound conduits settle on one value, take each write at most once, and leak nothing', () => {
    const pairs = fc.array(fc.tuple(index, index), { maxLength: 6 });
    const answers = fc.array(fc.tuple(index, fc.array(index, { maxLength: 4 })), { maxLength: 3 });
    const parents = fc.array(index, { minLength: 1, maxLength: 6 });
    check(
      fc.property(parents, pairs, answers, indexes, (parents, rings, answers, writes) => {
        // A tree joins them all; the further pairs close rings.
        const conduits = range(parents.length + 1).map(() => new Conduit<number>());
        const all = new Subscription();
        parents.forEach((parent, n) => all.add(conduits[n + 1].bind(conduits[parent % (n + 1)])));
        rings.forEach(([a, b]) => all.add(pick(conduits, a).bind(pick(conduits, b))));
        const seen = conduits.map((conduit) => {
          const values: number[] = [];
          all.add(conduit.subscribe((value) => values.push(value)));
          return values;
        });
        let written = 0;
        const write = (n: number) => pick(conduits, n).next(++written);
        answers.forEach(([n, script]) => all.add(react(pick(conduits, n), script, write)));

        for (const n of writes) {
          write(n);
          throwUnless(new Set(conduits.map(({ value }) => value)).size).toBe(1);
        }
        for (const values of seen) throwUnless(values).toEqual([...new Set(values)]);
        all.unsubscribe();
        throwUnless(conduits.map(retained)).toEqual(conduits.map(() => 0));
      }),
    );
  });

  it('a proxy and a conduit bound to it track the target, and leak nothing', () => {
    const action = fc.constantFrom('select', 'deselect', 'target', 'proxy', 'field');
    check(
      fc.property(fc.array(fc.tuple(action, index), { size: 'medium' }), (steps) => {
        const model = [-1, -2, -3];
        const targets = model.map((value) => new Conduit(value));
        const outer = new Conduit<number | null>(null);
        const proxy = outer.inner((n) => (n === null ? null : targets[n]));
        const field = new Conduit<number>();
        proxy.bind(field);
        const seen = notifications(proxy);
        const expected: unknown[] = [];
        let selected: number | null = null;

        for (const [value, [action, choice]] of steps.entries()) {
          const n = choice % model.length;
          if (action === 'select' || action === 'deselect') {
            if (action === 'select' && selected !== n) expected.push(model[n]);
            outer.next((selected = action === 'select' ? n : null));
          } else {
            const lands = action === 'target' ? n : selected;
            if (lands !== null) model[lands] = value;
            if (selected !== null && lands === selected) expected.push(value);
            ({ target: targets[n], proxy, field })[action].next(value);
          }
          throwUnless(targets.map((target) => target.value)).toEqual(model);
          throwUnless(proxy.value).toBe(selected === null ? Conduit.EMPTY : model[selected]);
          if (selected !== null) throwUnless(field.value).toBe(model[selected]);
          throwUnless(targets.map(retained)).toEqual(model.map((_, n) => Number(n === selected)));
        }

        proxy.complete();
        throwUnless(seen).toEqual([...expected, 'complete']);
        throwUnless([outer, field, ...targets].map(retained)).toEqual([0, 0, 0, 0, 0]);
      }),
    );
  });
});

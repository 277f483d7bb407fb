import { loadable, pagedSearch, type LoadState } from 'rx-frame';
import { BehaviorSubject, map, merge, of, Subject, take, throwError } from 'rxjs';
import { backend } from '../../../spec-kit/backend';
import { mount } from '../../../spec-kit/mount';

describe('the state of a loadable', () => {
  const boom = new Error('boom');

  it('tells each state once, with no injection context, and outlives a failure', () => {
    const id = new Subject<number>();
    const api = backend<number, string>();
    const states: LoadState<string>[] = [];
    loadable(id, api.fetch).state.subscribe((state) => states.push(state));
    id.next(1);
    api.last().fail(boom);
    id.next(2);
    api.last().subscriber.complete();
    id.next(3);
    api.last().answer('Ada');
    id.complete();
    expect(states).toEqual([
      { status: 'pending' },
      { status: 'failed', error: boom },
      { status: 'pending' },
      { status: 'empty' },
      { status: 'pending' },
      { status: 'ready', value: 'Ada' },
    ]);
  });

  it('shares the request of the bindings, and cancels its own when it leaves', () => {
    const api = backend<number, string>();
    const user = loadable(1, api.fetch);
    const { fixture } = mount(`{{ user | push }}`, { user });
    const subscription = user.state.subscribe();
    fixture.destroy();
    expect(api.calls.map((call) => call.cancelled)).toEqual([false]);
    subscription.unsubscribe();
    expect(api.last().cancelled).toBeTrue();
  });

  it('leaves the report of a failure to the first binding', () => {
    const user = loadable(of(1), () => throwError(() => boom));
    user.state.subscribe();
    expect(mount(`{{ user | push }} {{ user | push }}`, { user }).errors).toEqual([boom]);
  });

  for (const bound of ['posts', 'user', 'found', 'found, user', 'user, found, posts, likes']) {
    it(`leaves the report of a failure further up a chain to the first binding (${bound})`, () => {
      const user = loadable(of(1), () => throwError(() => boom));
      const posts = loadable(
        loadable({ user }, () => of(1)),
        () => of(2),
      );
      const likes = loadable(user, () => of(3));
      const found = pagedSearch(() => of({ items: [] }), { query: user }).results;
      merge(posts.state, likes.state, found.state).subscribe();
      const template = bound.replace(/\w+/g, '{{ $& | push }}');
      expect(mount(template, { user, posts, likes, found }).errors).toEqual([boom]);
    });
  }

  it('gives all subscribers one order when one of them retries', () => {
    const api = backend<number, string>();
    const user = loadable(1, api.fetch);
    const seen: string[] = [];
    user.state.subscribe(({ status }) => status === 'failed' && user.retry());
    user.state.pipe(map(({ status }) => status)).subscribe((status) => seen.push(status));
    api.last().fail(boom);
    api.last().answer('Ada');
    expect(seen).toEqual(['pending', 'failed', 'pending', 'ready']);
  });

  it('leaves nothing running after a subscriber that takes only the first', () => {
    const id = new BehaviorSubject(1);
    loadable(id, of).state.pipe(take(1)).subscribe();
    expect(id.observed).toBeFalse();
  });
});

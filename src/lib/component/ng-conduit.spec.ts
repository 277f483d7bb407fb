import { AsyncPipe } from '@angular/common';
import { Component, DestroyRef, inject, Injector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Conduit } from 'rx-frame/conduit';
import { Subject } from 'rxjs';
import { notifications } from '../../spec-kit/notifications';
import { NgConduit } from './ng-conduit';

@Component({ imports: [AsyncPipe], template: '{{ count | async }}' })
class Owner {
  readonly injector = inject(Injector);
  readonly count = new NgConduit(1);
}

function createOwner() {
  const fixture = TestBed.createComponent(Owner);
  return { fixture, ...fixture.componentInstance };
}

describe('NgConduit', () => {
  it('completes with its component', () => {
    const { fixture, count } = createOwner();
    const seen = notifications(count);
    count.next(2);
    fixture.destroy();
    expect(seen).toEqual([1, 2, 'complete']);
  });

  it('completes with the injector of a service', () => {
    const conduit = TestBed.runInInjectionContext(() => new NgConduit<number>());
    const seen = notifications(conduit);
    TestBed.resetTestingModule();
    expect(seen).toEqual(['complete']);
  });

  it('tells an explicit undefined from no first value', () => {
    const source = new Subject<number>();
    TestBed.runInInjectionContext(() => {
      expect(new NgConduit().value).toBe(Conduit.EMPTY);
      expect(new NgConduit(undefined).value).toBeUndefined();
      expect(NgConduit.from(source).value).toBe(Conduit.EMPTY);
      expect(NgConduit.from(source, undefined).value).toBeUndefined();
    });
  });

  it('completes what from and derived made, and lets their sources go', () => {
    const { fixture, injector } = createOwner();
    const source = new Subject<number>();
    const seen = [
      NgConduit.from(source, NgConduit.EMPTY, { injector }),
      NgConduit.derived({ source }, ({ source }) => source * 2, { injector }),
    ].map(notifications);
    source.next(1);
    fixture.destroy();
    expect(seen).toEqual([
      [1, 'complete'],
      [2, 'complete'],
    ]);
    expect(source.observed).toBeFalse();
  });

  it('completes what inner made, at any depth, and leaves the targets alone', () => {
    const { fixture, injector } = createOwner();
    const name = new Conduit('a');
    const user = new Conduit({ name });
    const proxies = [
      new NgConduit({ user }, { injector }).inner((o) => o.user).inner((u) => u.name),
      NgConduit.derived({ user }, ({ user }) => user, { injector }).inner((u) => u.name),
    ];
    const seen = proxies.map(notifications);
    fixture.destroy();
    expect(seen).toEqual(proxies.map(() => ['a', 'complete']));
    expect([user.sealed, name.sealed]).toEqual([false, false]);
  });

  it('is born complete when its owner is gone', () => {
    const { fixture, injector } = createOwner();
    const source = new Subject<number>();
    fixture.destroy();
    expect(notifications(NgConduit.from(source, 0, { injector }))).toEqual([0, 'complete']);
    expect(source.observed).toBeFalse();
  });

  it('is not retained by its owner once it has completed', () => {
    const unregister = jasmine.createSpy();
    const injector = Injector.create({ providers: [] });
    spyOn(injector.get(DestroyRef), 'onDestroy').and.returnValue(unregister);
    new NgConduit(1, { injector }).complete();
    expect(unregister).toHaveBeenCalledTimes(1);
  });

  it('explains itself outside an injection context, and subscribes to nothing', () => {
    const source = new Subject<number>();
    expect(() => new NgConduit()).toThrowError(/^RXF020: .*NgConduit/);
    expect(() => NgConduit.from(source)).toThrowError(/^RXF020: .*NgConduit\.from/);
    expect(() => NgConduit.derived({ source }, () => 0)).toThrowError(/^RXF020: .*\.derived/);
    expect(source.observed).toBeFalse();
  });

  it('is taken for a promise by the async pipe, as the docs warn', () => {
    const { fixture, count } = createOwner();
    fixture.detectChanges();
    count.next(2);
    fixture.detectChanges();
    expect((fixture.nativeElement as HTMLElement).textContent).toBe('1');
  });

  it('links two conduits until the owner is destroyed', () => {
    const [first, second] = [new Conduit(1), new Conduit<number>()];
    TestBed.runInInjectionContext(() => NgConduit.bind(first, second));
    second.next(2);
    TestBed.resetTestingModule();
    second.next(3);
    expect(first.value).toBe(2);
  });
});

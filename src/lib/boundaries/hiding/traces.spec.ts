import { afterEveryRender, ElementRef, inject, Injector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import { NEVER, Subject, throwError } from 'rxjs';
import { useClock } from '../../../spec-kit/clock';
import { frames, mountLaidOut, until } from '../../../spec-kit/layout';
import { component, mount } from '../../../spec-kit/mount';

describe('Hiding leaves no trace:', () => {
  const withCheckbox = () => {
    const control = new FormControl(false);
    const page = mountLaidOut(
      '<button></button><div BOUNDARY><input type="checkbox" [formControl]="control" />VALUE</div>',
      { control },
      { imports: [ReactiveFormsModule] },
    );
    page.find('input').focus();
    return { ...page, control };
  };

  it('a field that has the focus is not touched', async () => {
    const page = withCheckbox();
    await page.hide();
    expect(document.activeElement).toBe(document.body);
    await page.reveal();
    expect([page.control.touched, document.activeElement]).toEqual([false, page.find('input')]);
  });

  it('but it is once the user has gone elsewhere', async () => {
    const page = withCheckbox();
    await page.hide();
    page.find('button').focus();
    await page.reveal();
    expect(page.control.touched).toBeTrue();
  });

  it('a transition that a component waits for still ends', async () => {
    const [isMoved, ended] = [signal(false), [] as string[]];
    const page = mountLaidOut(
      `<div BOUNDARY><p style="transition: translate 150ms" [style.translate]="isMoved() ? '9px' : '0px'"
        (transitionend)="ended.push($event.propertyName)">text</p>VALUE</div>`,
      { isMoved, ended },
    );
    await frames();
    isMoved.set(true);
    await page.hide();
    await until(() => ended.length);
    expect(ended).toEqual(['translate']);
  });

  it('a field that asks for the focus gets it from a dialog that took it meanwhile', async () => {
    class Field {
      element = inject<ElementRef<Element>>(ElementRef).nativeElement;
      ngAfterViewInit() {
        this.element.querySelector('input')!.focus();
      }
    }
    const late = new Subject<string>();
    const page = mount(
      `<main tabindex="-1"><form [rxSuspense]="wait"><x-field />{{ late | push }}</form></main>
      <ng-template #wait>wait</ng-template>`,
      { late },
      { imports: [component({ selector: 'x-field', template: '<input />' }, Field)] },
    );
    page.find('main').focus();
    late.next('');
    await frames();
    expect(document.activeElement).toBe(page.find('input'));
  });

  it('the button of a light does not submit the form that it hides', async () => {
    let submits = 0;
    const page = mount(
      `<form [rxErrorLight]="oops" rxErrorLightHide (submit)="$event.preventDefault(); count()">{{ down | push }}</form>
      <ng-template #oops><button>Report</button></ng-template>`,
      { down: throwError(() => 'down'), count: () => submits++ },
    );
    await frames();
    page.find('button').click();
    expect([page.text(), submits]).toEqual(['Report', 0]);
  });
});

describe('A boundary does no needless work:', () => {
  const clock = useClock();

  it('with a menu open, 40 answers leave one timer and no tick', async () => {
    const sources = signal<unknown[]>([]);
    const answers = Array.from({ length: 40 }, () => new Subject<string>());
    const page = mount(
      `<div [rxSuspense]="wait"><button aria-haspopup="menu" aria-expanded="true">menu</button>
        @for (source of sources(); track $index) {<i [rxBind]="source"></i>}</div><ng-template #wait>wait</ng-template>`,
      { sources },
    );
    sources.set([...answers, NEVER]);
    for (const answer of answers) {
      await clock.advance(5);
      answer.next('');
    }
    await clock.advance(1000);
    await clock.settle();
    let ticks = 0;
    afterEveryRender(() => ticks++, { injector: TestBed.inject(Injector) });
    await clock.advance(1000);
    // The other timer is that of the warning about a long wait, and the tick is the hook's own.
    expect([page.text(), ticks, clock.requests()]).toEqual(['menu', 1, 2]);
  });

  it('an unrelated render reads no style of 300 failed cells, and a related one does', async () => {
    const [other, isHidden] = [signal(0), signal(false)];
    const page = mount(
      `<p [class]="'n' + other()">{{ other() }}</p><div [rxErrorLight]="oops"><div [hidden]="isHidden()">
        @for (cell of cells; track $index) {<i [rxBind]="cell"></i>}</div></div><ng-template #oops>oops</ng-template>`,
      { other, isHidden, cells: Array(300).fill(throwError(() => 'down')) },
    );
    await clock.advance(1000);
    const reads = spyOn(window, 'getComputedStyle').and.callThrough();
    other.set(1);
    await clock.advance(1000);
    expect(reads.calls.count()).toBe(0);
    isHidden.set(true);
    await clock.advance(1000);
    expect(page.text()).toBe('1');
  });
});

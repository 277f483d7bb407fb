import { NgZone, provideZoneChangeDetection } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRxFrameDevtools } from 'rx-frame/devtools';
import { until } from '../../spec-kit/layout';
import { mount } from '../../spec-kit/mount';

describe('The inspector, with zone.js', () => {
  it("keeps its timers out of Angular's zone, so that the app is stable while it is open", async () => {
    const providers = [provideZoneChangeDetection(), provideRxFrameDevtools()];
    const page = mount('<p rxSuspense></p>', {}, { providers });
    const root = document.querySelector('rx-frame-devtools')!.shadowRoot!;
    root.querySelector('summary')!.click();
    await until(() => root.querySelector('li'));
    expect(root.querySelector('li')!.textContent).toContain('rxSuspense on <p>');
    expect(TestBed.inject(NgZone).hasPendingMacrotasks).toBeFalse();
    expect(page.isStable()).toBeTrue();
  });
});

import { provideRxFrameDevtools } from 'rx-frame/devtools';
import { throwError } from 'rxjs';
import { until } from '../src/spec-kit/layout';
import { mount } from '../src/spec-kit/mount';

// The rest is tested on the demo, in test/demo.
describe('The inspector', () => {
  it('shows an error as text, and lets the app be stable while it is open', async () => {
    const source = throwError(() => new Error('<b>down</b>'));
    const providers = [provideRxFrameDevtools()];
    const page = mount('<p rxErrorLight>{{ source | push }}</p>', { source }, { providers });
    const root = document.querySelector('rx-frame-devtools')!.shadowRoot!;
    root.querySelector('summary')!.click();
    await until(() => root.querySelector('li'));
    await page.fixture.whenStable();
    expect(root.querySelector('li')!.textContent).toContain('<b>down</b>');
    expect(root.querySelector('b')).toBeNull();
  });
});

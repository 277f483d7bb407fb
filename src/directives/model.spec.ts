import { RxModel } from 'rx-frame';
import { BehaviorSubject } from 'rxjs';
import { mount } from '../spec-kit/mount';

describe('[rxModel]', () => {
  it('binds both ways', async () => {
    const m = new BehaviorSubject('a');
    const page = mount(
      '<input [rxModel]="m"><select [rxModel]="m"><option>b</option><option>a</option></select>',
      { m },
      { imports: [RxModel] },
    );
    const input = page.find<HTMLInputElement>('input');
    expect(input.value).toBe('a');
    expect(page.find<HTMLSelectElement>('select').value).toBe('a');
    input.value = 'b';
    input.dispatchEvent(new Event('input'));
    await page.fixture.whenStable();
    expect(page.find<HTMLSelectElement>('select').value).toBe('b');
    expect(page.errors).toEqual([]);
  });
});

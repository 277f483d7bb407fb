import {
  ApplicationRef,
  inject,
  Injectable,
  signal,
  untracked,
  type OnDestroy,
  type TemplateRef,
} from '@angular/core';
import type { Binding } from '../core/binding';
import { retry } from '../core/retry';
import type { Member } from './member';
import { LIGHT, Lights, type Light, type WriteFailures } from '../shared/lights';
import { BaseBoundary } from './boundary';
import { fallbackContent, FallbackView, type FallbackContent } from './fallback-view';

const ON = 'data-rx-error';

/** What the template of `rxErrorLight` can read with `let`. */
export interface RxErrorLightContext {
  /** The first error, as `error` is. */
  $implicit: unknown;
  /** What the first binding to fail failed with. */
  error: unknown;
  /** The distinct errors of all the failed bindings, oldest first. */
  errors: readonly unknown[];
  /** Subscribes the failed bindings again, and repeats the failed writes. */
  retry: () => void;
  /** Forgets the failed writes. */
  dismiss: () => void;
}

interface LightSettings {
  template?: TemplateRef<unknown> | '' | null;
  hide?: boolean;
}

/** The behaviour of `rxErrorLight`. */
@Injectable()
export class LightBoundary extends BaseBoundary implements Light, OnDestroy {
  readonly errors = signal<readonly unknown[]>([]);
  readonly templateError = signal(false);
  readonly effectError = signal(false);
  settings: LightSettings = {};
  isHiding = false;

  readonly outer = inject(LIGHT, { optional: true, skipSelf: true });

  readonly #lights = inject(Lights);
  readonly #failures = new Map<Member, { error: unknown; order: number }>();
  /** The actions whose failures it shows, and those that `rxErrorLightFor` names. */
  readonly #writes = new Set<WriteFailures>();
  #actions: readonly WriteFailures[] = [];
  /** The failed bindings that the light is on for. */
  #shownFailures: Member[] = [];
  readonly #context: RxErrorLightContext = {
    $implicit: undefined,
    error: undefined,
    errors: [],
    retry: () => this.retry(),
    dismiss: () => this.dismiss(),
  };
  protected readonly fallback = new FallbackView(this.#context);
  /** Whether the server's light is on the page. It stays until the client knows its own outcome. */
  #hasServerLight = this.host.hasAttribute(ON);

  constructor() {
    super('rxErrorLight');
    (this.#lights.all ??= new Set()).add(this);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      this.app.inspector?.addPart(this, {
        selector: 'rxErrorLight',
        host: this.host,
        state: () => (this.errors().length ? 'on' : 'off'),
        causes: () => [
          ...this.#shownFailures.map((member) => ({
            binding: member.binding,
            error: this.#failures.get(member)?.error,
          })),
          ...[...this.#writes].flatMap(({ failures }) =>
            [...failures].map(({ error }) => ({
              binding: { describe: () => 'action()' },
              error,
            })),
          ),
        ],
        force: (on) => {
          this.isForced = on;
          this.invalidate();
        },
      });
    }
    if (!this.#hasServerLight) return;
    const takeOver = (): void => {
      this.#hasServerLight = false;
      this.invalidate();
    };
    // A microtask later, so that the pass that is hydrating us counts against stability.
    const app = inject(ApplicationRef);
    queueMicrotask(() => void app.whenStable().then(takeOver));
  }

  get hasContent(): boolean {
    return !!this.#content;
  }

  watch(member: Member): void {
    const failures = this.#failures;
    const failure = kindOf(member) && failureOf(member);
    if (failure) {
      if (failures.has(member) && Object.is(failures.get(member)!.error, failure.error)) return;
      failures.set(member, { error: failure.error, order: this.#lights.nextOrder() });
      this.invalidate();
    } else if (failures.delete(member)) {
      this.invalidate();
    }
  }

  showWrites(writes: WriteFailures, isShown: boolean): void {
    if (isShown) this.#writes.add(writes);
    else this.#writes.delete(writes);
    this.invalidate();
  }

  /** Takes the actions of `rxErrorLightFor`. */
  setActions(actions: readonly WriteFailures[]): void {
    for (const writes of this.#actions) writes.setNamedBy(this, false);
    for (const writes of (this.#actions = actions)) writes.setNamedBy(this, true);
  }

  dismiss(): void {
    untracked(() => [...this.#writes].forEach((writes) => writes.dismiss()));
  }

  retry(): void {
    untracked(() => [...this.#writes].forEach((writes) => writes.retry()));
    // One that has been retried since the last frame is still listed.
    const hasFailed = ({ feed, fault }: Binding): boolean =>
      !!fault || feed?.read().status === 'failed';
    untracked(() =>
      retry(
        this.#failed()
          .map(({ binding }) => binding)
          .filter(hasFailed),
      ),
    );
  }

  protected override review(): void {
    if (!isSameList(this.#failed(), this.#shownFailures)) this.invalidate();
  }

  ngOnDestroy(): void {
    this.destroy();
    this.#lights.all!.delete(this);
    this.setActions([]);
    for (const writes of this.#writes) writes.update();
  }

  protected isCounting(): boolean {
    return this.#failures.size > 0;
  }

  protected settle(): void {
    const { settings } = this;
    const context = this.#context;
    this.#shownFailures = this.#failed();
    const failures = this.#shownFailures
      .map((member) => this.#failures.get(member)!)
      .concat([...this.#writes].flatMap((writes) => [...writes.failures]));
    const errors = [
      ...new Set(failures.sort((a, b) => a.order - b.order).map(({ error }) => error)),
    ];
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && this.isForced)
      errors.push(new Error('Forced by the inspector'));
    const on = errors.length > 0;
    if (this.#hasServerLight && !on) return this.hider.set(this, !!settings.hide);
    this.#hasServerLight = false;

    if (on !== this.errors().length > 0) this.noteCauses(this.#shownFailures);
    const kinds = new Set(this.#shownFailures.map(kindOf));
    if (!isSameList(errors, this.errors())) this.errors.set(errors);
    this.templateError.set(kinds.has('template'));
    this.effectError.set(kinds.has('effect') || this.#writes.size > 0);

    // A light that goes off keeps its context, for as long as it animates away.
    if (on)
      Object.assign(context, { $implicit: errors[0], error: errors[0], errors: this.errors() });
    this.setAttribute(ON, on ? '' : null);
    this.showFallback(on ? this.#content : undefined);
    const hides = !!settings.hide && this.#hasContentFailed();
    this.isHiding = !this.hider.blocks(this, hides) && hides;
    this.hider.set(this, this.isHiding);
  }

  /** After a failed write the user needs the form, and after a failed refresh the page still has its answer. */
  #hasContentFailed(): boolean {
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && this.isForced) return true;
    return this.#shownFailures.some(
      ({ newest }) => newest.status !== 'failed' || !newest.keepsAnswer,
    );
  }

  get #content(): FallbackContent {
    return fallbackContent(this.settings.template, this.app.config.errorLight?.fallback);
  }

  /** The failed bindings that are on the page. */
  #failed(): Member[] {
    return [...this.#failures.keys()].filter((member) => this.isOnPage(member));
  }
}

function isSameList(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((each, i) => Object.is(each, b[i]));
}

function kindOf({ binding }: Member): 'template' | 'effect' | null {
  if (binding.showsFailure) return null;
  return binding.isEffect ? 'effect' : 'template';
}

function failureOf({ binding, newest }: Member): { readonly error?: unknown } | undefined {
  return binding.feed && (newest.status === 'failed' ? newest : binding.fault);
}

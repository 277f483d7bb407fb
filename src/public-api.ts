export { RxBind } from './directives/bind';
export { RxErrorLight } from './directives/error-light';
export { RxLet } from './directives/let';
export { RxModel } from './directives/model';
export { RxPace } from './directives/pace';
export { RxSuspense } from './directives/suspense';
export { RxPush } from './pipes/push';

export type { RxLetContext } from './lib/let/let-context';
export type { RxErrorLightContext } from './lib/boundaries/light-boundary';
export type { RxFrameConfig } from './lib/core/config';
export { provideRxFrame } from './lib/provide-rx-frame';
export type { RxStrategy } from './lib/core/strategy';
export type { FeedSource, Source, SourceValue } from './lib/core/sources/source';

export { bindEffect } from './lib/component/bind-effect';
export { bindHost } from './lib/dom/bind-host';
export { bindSignal } from './lib/component/bind-signal';
export { bindSuspense } from './lib/boundaries/bind-suspense';
export { NgConduit } from './lib/component/ng-conduit';
export type { BindOptions, OwnerOptions } from './lib/shared/owner-injector';
export { useCallback, type ObservedCallback } from './lib/component/use-callback';
export { useInput, type InputValue } from './lib/component/use-input';

export { bindControl } from './lib/forms/bind-control';
export { controlStatus } from './lib/forms/control-status';
export { controlValue } from './lib/forms/control-value';
export type { WritableSource } from './lib/forms/writable-source';

export {
  action,
  type Action,
  type ActionOptions,
  type KeyedAction,
} from './lib/loading/writes/action';
export type { ActionResult } from './lib/loading/writes/call';
export { callsOf, type ActionCall } from './lib/loading/writes/calls-of';
export { optimistic } from './lib/loading/writes/optimistic';
export {
  loadable,
  type Loadable,
  type LoadableOptions,
  type LoadState,
} from './lib/loading/load/loadable';
export type { ParamsValue } from './lib/loading/load/params';
export type { Answer } from './lib/loading/request';
export type { Refreshable } from './lib/loading/writes/refresher';
export type { Page, PageAnswer, PageRequest } from './lib/loading/search/page';
export {
  pagedSearch,
  type PagedSearch,
  type PagedSearchOptions,
} from './lib/loading/search/paged-search';
export { poll, type PollOptions } from './lib/loading/poll';
export { retryWithBackoff, type BackoffOptions } from './lib/loading/retry-with-backoff';
export { RxRequests } from './lib/loading/rx-requests';

// Not API: `rx-frame/testing` and `rx-frame/devtools` can reach the library only through this entry point.
export { _flush, _inspect, _provideTesting } from './lib/tools';

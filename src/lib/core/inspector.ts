import type { Injector } from '@angular/core';

/** A binding, as the inspector sees it. */
export interface InspectedBinding {
  /** Absent once it is destroyed. */
  readonly feed?: object;
  readonly injector?: Injector;
  readonly nodes?: Node[];
  describe(): string;
}

/** A boundary or a paced region. */
export interface InspectedPart {
  readonly selector: string;
  readonly host: Element;
  /** Its state in a word or two. */
  state(): string;
  /** What it waits for, or what has failed. */
  causes(): { binding: InspectedBinding; error?: unknown }[];
  /** Shows its fallback or its light for no cause, or stops that. */
  force?(on: boolean): void;
}

/** A call of an action. */
export interface InspectedCall {
  readonly argument: unknown;
  readonly state: { readonly status: string; readonly error?: unknown };
}

/** What `rx-frame/devtools` is told. Each call stands behind `ngDevMode`, so production has none. */
export interface Inspector {
  addPart(owner: object, part: InspectedPart): void;
  removePart(owner: object): void;
  noteValue(binding: InspectedBinding): void;
  /** The binding has taken a new state. */
  noteUpdate(binding: InspectedBinding, status: string): void;
  /** An action's calls that are not over have changed. It is the same set each time. */
  noteCalls(calls: ReadonlySet<InspectedCall>): void;
  /** A render of our own begins, or ends. */
  noteRender(isBeginning: boolean): void;
}

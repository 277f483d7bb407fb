/** One place on an element that a binding writes to. */
export interface Target {
  /** Whether a value has to wait for Angular's pass, which may change the element's children. */
  readonly followsChildren?: boolean;
  write(value: unknown): void;
  /** Puts back what was there before the first write. Does nothing if there was no write. */
  undo(): void;
  /** The targets beside this one have changed. */
  refresh?(): void;
}

/** A value as Angular's interpolation shows it. */
export function toText(value: unknown): string {
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- any value may be bound
  return typeof value === 'string' ? value : String(value ?? '');
}

/** One loadable or resource that has been asked again, until its answer or its failure has come. */
export interface Refresh {
  readonly target: unknown;
  /** It is true before the target's bindings hear of the answer, so that they can show both together. */
  isDone: boolean;
  /** Called after they have. */
  readonly onDone: () => void;
}

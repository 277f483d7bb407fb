export { Conduit } from './conduit';
export { Gate, type Gated } from './gate';
export { ReadonlyConduit } from './readonly-conduit';

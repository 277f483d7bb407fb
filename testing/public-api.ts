export { flushFrame } from './flush-frame';
export { provideRxFrameTesting } from './provide-rx-frame-testing';

export { provideRxFrameDevtools } from './provide-rx-frame-devtools';

export { NgConduit } from './lib/component/ng-conduit';

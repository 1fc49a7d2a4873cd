export { setServerValue } from './server-values';
export { useBinding } from './use-binding';
export { useObservedObject } from './use-observed-object';
export { useOnReceive } from './use-on-receive';
export { usePublisher } from './use-publisher';
export { useStateObject } from './use-state-object';

export { TestPublisher } from './test-publisher';
export { TestScheduler } from './test-scheduler';
export { TestSubscriber } from './test-subscriber';
export { verifyPublisher } from './verify-publisher';

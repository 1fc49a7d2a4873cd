// Core
export { AnyCancellable, type Cancellable } from './core/cancellable';
export { CancellableSet } from './core/cancellable-set';
export { Completion } from './core/completion';
export type { AssignOptions } from './core/consumers/assign';
export type { SinkHandlers, SinkOptions } from './core/consumers/sink';
export { Demand } from './core/demand';
export { diagnostics, type Warning } from './diagnostics/warn';
export { BufferOverflowError, SourceConsumedError } from './core/errors';
export { Publisher, type Subject } from './core/publisher';
export type { DropOptions } from './core/rules/drop';
export type { WhenFull } from './core/rules/limit';
export type { Subscriber, Subscription } from './core/subscriber';
export { compose } from './operators/compose';
export type { Composed, UpstreamFailure } from './operators/compose-types';
export type { Operator } from './operators/operator';

// Publishers
export { ConnectablePublisher } from './publishers/connectable';
export { createPublisher, DemandExceededError, type Downstream } from './publishers/create-publisher';
export { deferred } from './publishers/deferred';
export { empty } from './publishers/empty';
export { fail } from './publishers/fail';
export { Future } from './publishers/future';
export type { FailureOf, OutputOf, PublisherInput, Upstream } from './publishers/input';
export { just } from './publishers/just';
export { publisher, type QueueOptions } from './publishers/from-input';
export { produce } from './publishers/produce';
export { record } from './publishers/record';
export { task } from './publishers/task';
export { timerPublisher } from './publishers/timer-publisher';

// Subjects and state
export { Channel } from './subjects/channel';
export { CurrentValueSubject } from './subjects/current-value-subject';
export { ObservableObject } from './subjects/observable-object';
export { PassthroughSubject } from './subjects/passthrough-subject';
export { Published } from './subjects/published';
export { ReplaySubject } from './subjects/replay-subject';

// Platform
export { type DataTaskOutput, dataTaskPublisher } from './platform/data-task-publisher';
export { type EventOptions, eventPublisher } from './platform/event-publisher';
export type { Port } from './platform/ports/port';
export { portPublisher } from './platform/ports/port-publisher';
export { servePublisher } from './platform/ports/serve-publisher';
export { propertyPublisher } from './platform/property-publisher';
export { toReadableStream } from './platform/to-readable-stream';
export { URLError, type URLErrorCode } from './platform/url-error';

// Transforming
export { asyncMap, type AsyncMapOptions } from './operators/transforming/async-map';
export { flatMap, type FlatMapOptions } from './operators/transforming/flat-map';
export { map, tryMap } from './operators/transforming/map';
export { perKey, type PerKeyOptions } from './operators/transforming/per-key';
export { replaceNil } from './operators/transforming/replace-nil';
export { scan, tryScan } from './operators/transforming/scan';
export { switchToLatest } from './operators/transforming/switch-to-latest';

// Filtering
export { compactMap, tryCompactMap } from './operators/filtering/compact-map';
export { filter, tryFilter } from './operators/filtering/filter';
export { ignoreOutput } from './operators/filtering/ignore-output';
export { removeDuplicates, tryRemoveDuplicates } from './operators/filtering/remove-duplicates';
export { replaceEmpty } from './operators/filtering/replace-empty';

// Selecting
export { dropFirst } from './operators/selecting/drop-first';
export { dropUntilOutputFrom } from './operators/selecting/drop-until-output-from';
export { dropWhile, tryDropWhile } from './operators/selecting/drop-while';
export { first, tryFirst } from './operators/selecting/first';
export { last, tryLast } from './operators/selecting/last';
export { outputAt, outputIn } from './operators/selecting/output';
export { prefix } from './operators/selecting/prefix';
export { prefixUntilOutputFrom } from './operators/selecting/prefix-until-output-from';
export { prefixWhile, tryPrefixWhile } from './operators/selecting/prefix-while';

// Reducing
export { allSatisfy, tryAllSatisfy } from './operators/reducing/all-satisfy';
export { collect } from './operators/reducing/collect';
export type { CollectOptions } from './operators/reducing/batches';
export { contains, containsWhere, tryContainsWhere } from './operators/reducing/contains';
export { count } from './operators/reducing/count';
export { max, min, tryMax, tryMin } from './operators/reducing/extremes';
export { reduce, tryReduce } from './operators/reducing/reduce';

// Combining
export { append, prepend } from './operators/combining/append';
export { combineLatest, combineLatestWith } from './operators/combining/combine-latest';
export { merge, mergeMany, mergeWith } from './operators/combining/merge';
export { withLatestFrom } from './operators/combining/with-latest-from';
export { zip, zipWith } from './operators/combining/zip';

// Errors
export { assertNoFailure } from './operators/errors/assert-no-failure';
export { catchError, tryCatch } from './operators/errors/catch-error';
export { mapError } from './operators/errors/map-error';
export { replaceError } from './operators/errors/replace-error';
export { retry, type RetryOptions } from './operators/errors/retry';
export { setFailureType } from './operators/errors/set-failure-type';

// Timing
export { collectByTime, collectByTimeOrCount } from './operators/timing/collect-by-time';
export { debounce } from './operators/timing/debounce';
export { delay } from './operators/timing/delay';
export { idleTimeout } from './operators/timing/idle-timeout';
export { measureInterval } from './operators/timing/measure-interval';
export { rateLimit, type RateLimitOptions } from './operators/timing/rate-limit';
export { RateLimiter } from './operators/timing/rate-limiter';
export { throttle } from './operators/timing/throttle';
export { timeout } from './operators/timing/timeout';

// Scheduling
export { receiveOn } from './operators/scheduling/receive-on';
export { subscribeOn } from './operators/scheduling/subscribe-on';
export { DispatchQueue } from './schedulers/dispatch-queue';
export { ImmediateScheduler } from './schedulers/immediate-scheduler';
export type { SchedulerOptions } from './schedulers/timing';

// Sharing
export { broadcast } from './operators/sharing/broadcast';
export { type AnySubject, type ConnectableOperator, makeConnectable, multicast } from './operators/sharing/multicast';
export { share } from './operators/sharing/share';

// Demand
export { buffer, type BufferOptions } from './operators/demand/buffer';
export { keepLatest } from './operators/demand/keep-latest';
export { readAhead } from './operators/demand/read-ahead';
export { through } from './operators/demand/through';

// Coding
export type { Chunk } from './operators/coding/chunk';
export { decode, type DecodeOptions, type StandardSchema } from './operators/coding/decode';
export { encode } from './operators/coding/encode';
export { DecodingError, EncodingError } from './operators/coding/errors';
export { lines } from './operators/coding/lines';

// Debugging
export { breakpoint, type BreakpointConditions, breakpointOnError } from './operators/debugging/breakpoint';
export { FlowMonitor, type FlowRow } from './operators/debugging/flow-monitor';
export { type EventHandlers, handleEvents } from './operators/debugging/handle-events';
export { print } from './operators/debugging/print';

// The parts of an app, as a Swift developer would port them from the guide.
import { z } from 'zod';
import {
  CancellableSet,
  catchError,
  combineLatest,
  compactMap,
  CurrentValueSubject,
  dataTaskPublisher,
  debounce,
  decode,
  DecodingError,
  DispatchQueue,
  dropFirst,
  empty,
  fail,
  filter,
  flatMap,
  handleEvents,
  just,
  map,
  mapError,
  ObservableObject,
  type Operator,
  PassthroughSubject,
  prepend,
  Publisher,
  receiveOn,
  removeDuplicates,
  replaceError,
  retry,
  scan,
  setFailureType,
  share,
  switchToLatest,
  tryMap,
  URLError,
  delay,
  withLatestFrom,
  Future,
} from 'rx-combine';

// Network layer
type APIError =
  | { kind: 'transport'; error: URLError }
  | { kind: 'status'; status: number }
  | { kind: 'decoding' }
  | { kind: 'unknown' };
class StatusError extends Error {
  constructor(readonly status: number) {
    super();
  }
}
export class API {
  constructor(private base: string) {}
  request<T>(path: string, schema: z.ZodType<T>): Publisher<T, APIError> {
    return dataTaskPublisher(this.base + path)
      .pipe(
        retry(2, { when: (error) => error.code === 'networkConnectionLost' }),
        tryMap(({ data, response }) => {
          if (!response.ok) throw new StatusError(response.status);
          return data;
        }),
        decode(schema),
        mapError((error): APIError =>
          error instanceof URLError
            ? { kind: 'transport', error }
            : error instanceof StatusError
              ? { kind: 'status', status: error.status }
              : error instanceof DecodingError
                ? { kind: 'decoding' }
                : { kind: 'unknown' },
        ),
        receiveOn(DispatchQueue.main),
      )
      .eraseToAnyPublisher();
  }
  checked(path: string): Publisher<Uint8Array, APIError> {
    return dataTaskPublisher(this.base + path).pipe(
      mapError((error): APIError => ({ kind: 'transport', error })),
      flatMap(({ data, response }) =>
        response.ok ? just(data) : fail<APIError>({ kind: 'status', status: response.status }),
      ),
    );
  }
  cached(): Publisher<string[], APIError> {
    return just(['a']).pipe(setFailureType<APIError>());
  }
  nothing(): Publisher<string[], APIError> {
    return empty();
  }
  bad(): Publisher<string[], URLError> {
    return fail(new URLError('badURL'));
  }
}

// Operators
export function withPrevious<T, F>(): Operator<T, { previous: T | undefined; current: T }, F> {
  return (up) =>
    up.pipe(
      scan(undefined as { previous: T | undefined; current: T } | undefined, (last, current) => ({
        previous: last?.current,
        current,
      })),
      compactMap((pair) => pair),
    );
}
type Result<T, F> = { ok: true; value: T } | { ok: false; error: F };
function asResult<T, F>(): Operator<T, Result<T, F>, F, never> {
  return (up) =>
    up.pipe(
      map((value): Result<T, F> => ({ ok: true, value })),
      catchError((error) => just<Result<T, F>>({ ok: false, error })),
    );
}
function trackActivity<T, F>(busy: CurrentValueSubject<boolean>): Operator<T, T, F> {
  return handleEvents({
    receiveSubscription: () => busy.send(true),
    receiveCompletion: () => busy.send(false),
    receiveCancel: () => busy.send(false),
  });
}
export function unwrap<T, F>(): Operator<T | undefined, T, F> {
  return compactMap((value) => value);
}
export function retryWithDelay<T, F>(n: number, ms: number): Operator<T, T, F> {
  return (up) =>
    up.pipe(
      catchError((error) =>
        n > 0
          ? just(undefined).pipe(
              delay(ms),
              flatMap(() => up),
              retryWithDelay(n - 1, ms),
            )
          : fail(error),
      ),
    );
}

// Search
type State =
  { kind: 'idle' } | { kind: 'loading' } | { kind: 'loaded'; items: string[] } | { kind: 'failed'; error: APIError };
export class SearchModel extends ObservableObject {
  readonly query = this.published('');
  readonly results = this.published<string[]>([]);
  readonly state = this.published<State>({ kind: 'idle' });
  readonly message = this.published<string | undefined>(undefined);
  readonly busy = new CurrentValueSubject(false);
  private readonly cancellables = new CancellableSet();
  constructor(api: API) {
    super();
    const queries = this.query.pipe(
      dropFirst(),
      debounce(30, { scheduler: DispatchQueue.main }),
      removeDuplicates(),
      filter((q) => q.length > 1),
      share(),
    );
    queries
      .pipe(
        map((q) => api.request(`["${q}"]`, z.array(z.string())).pipe(trackActivity(this.busy), replaceError([]))),
        switchToLatest(),
      )
      .assign(this.results)
      .store(this.cancellables);
    queries
      .pipe(
        map((q) =>
          api.request(`["${q}"]`, z.array(z.string())).pipe(
            map((items): State => ({ kind: 'loaded', items })),
            catchError((error) => just({ kind: 'failed', error })),
            prepend([{ kind: 'loading' }]),
          ),
        ),
        switchToLatest(),
      )
      .assign(this.state)
      .store(this.cancellables);
    queries
      .pipe(flatMap((q) => api.request(q, z.string()).pipe(asResult())))
      .sink((r) => {
        this.message.value = r.ok ? r.value : r.error.kind;
      })
      .store(this.cancellables);
  }
}

// Form
export class FormModel extends ObservableObject {
  readonly user = this.published('');
  readonly password = this.published('');
  readonly again = this.published('');
  readonly isValid = this.published(false);
  readonly problem = this.published<string | null>(null);
  readonly submit = new PassthroughSubject<void>();
  private cancellables = new CancellableSet();
  private get userIsValid(): Publisher<boolean, never> {
    return this.user
      .pipe(
        debounce(10),
        removeDuplicates(),
        map((u) => u.length >= 3),
      )
      .eraseToAnyPublisher();
  }
  private get passwordsMatch(): Publisher<boolean, never> {
    return combineLatest(this.password, this.again).pipe(map(([a, b]) => a === b));
  }
  constructor() {
    super();
    combineLatest(this.userIsValid, this.passwordsMatch)
      .pipe(
        map(([a, b]) => a && b),
        receiveOn(DispatchQueue.main),
      )
      .assign(this, 'isValid')
      .store(this.cancellables);
    this.passwordsMatch
      .pipe(map((ok) => (ok ? null : 'differ')))
      .assign(this.problem)
      .store(this.cancellables);
    this.submit
      .pipe(
        withLatestFrom(this.user),
        flatMap(
          ([, user]) =>
            new Future<string, Error>((resolve) => {
              DispatchQueue.main.asyncAfter(5, () => resolve(user));
            }),
        ),
      )
      .sink({
        receiveCompletion: (c) => {
          if (c.type === 'failure') console.log(c.error.message);
        },
        receiveValue: (u) => console.log('submitted', u),
      })
      .store(this.cancellables);
  }
}

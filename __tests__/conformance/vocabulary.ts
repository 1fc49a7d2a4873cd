import * as C from '../../src';

export const amount = (word) => (word === 'inf' ? Infinity : Number(word));

/** The recorded callbacks see a tuple or a batch as the sum of its parts. */
const weight = (value) => [value].flat(Infinity).reduce((sum, part) => sum + Number(part), 0);

/** Builds a recorded pipe, and leaves its subject, future or connectable on `stage` for the steps to drive. */
export function assemble([[source, ...args], ...operators], stage) {
  return operators.reduce(
    (chain, [name, ...rest]) => chain.pipe(...stepsOf(name, rest, stage)),
    head(source, args, stage),
  );
}

function head(name, [argument], stage) {
  switch (name) {
    case 'probe':
      return stage.probes[argument];
    case 'sequence':
      return C.publisher(argument);
    case 'just':
      return C.just(argument);
    case 'empty':
      return C.empty();
    case 'fail':
      return C.fail('fail');
    case 'record':
      return C.record(argument, C.Completion.failure('record'));
    case 'passthrough':
      return (stage.subject = new C.PassthroughSubject());
    case 'currentValue':
      return (stage.subject = new C.CurrentValueSubject(argument));
    case 'future':
      return new C.Future((send, reject) => {
        stage.subject = { send, sendCompletion: (end) => 'error' in end && reject(end.error) };
      });
  }
  throw new Error(`Unknown source ${name}`);
}

function stepsOf(name, args, stage) {
  const [a, b, c] = args;
  const { scheduler } = stage;
  const chooser = (pipes) => {
    const built = pipes.map((pipe) => assemble(pipe, stage));
    return (value) => built[weight(value) % built.length];
  };
  const multicast = C.multicast(new C.PassthroughSubject());

  switch (name) {
    case 'map':
      return [C.map((value) => weight(value) + a)];
    case 'tryMap':
      return [
        C.tryMap((value) => {
          if (weight(value) !== a) return value;
          throw 'thrown';
        }),
      ];
    case 'filter':
      return [C.filter((value) => weight(value) % a > 0)];
    case 'compactMap':
      return [C.compactMap((value) => (weight(value) % a > 0 ? value : null))];
    case 'scan':
    case 'reduce':
      return [C[name](0, (sum, value) => sum + weight(value))];
    case 'removeDuplicates':
      return [C.removeDuplicates((x, y) => weight(x) === weight(y))];
    case 'mapError':
      return [C.mapError(() => 'mapped')];
    case 'min':
    case 'max':
      return [C.map(weight), C[name]()];
    case 'containsWhere':
    case 'first':
    case 'last':
      return [args.length > 0 ? C[name]((value) => weight(value) > a) : C[name]()];
    case 'allSatisfy':
    case 'dropWhile':
    case 'prefixWhile':
      return [C[name]((value) => weight(value) < a)];
    case 'dropUntilOutputFrom':
    case 'prefixUntilOutputFrom':
    case 'append':
    case 'prepend':
      return [C[name](assemble(a, stage))];
    case 'zip':
    case 'merge':
    case 'combineLatest':
      return [C[`${name}With`](assemble(a, stage))];
    case 'catchError':
      return [C.catchError(() => assemble(a, stage))];
    case 'flatMap':
      return [C.flatMap(chooser(b), { maxPublishers: amount(a) })];
    case 'switchToLatest':
      return [C.map(chooser(a)), C.switchToLatest()];
    case 'buffer':
      return [C.buffer({ size: a, prefetch: b, whenFull: c === 'error' ? () => 'full' : c })];
    case 'delay':
    case 'debounce':
      return [C[name](a, { scheduler })];
    case 'throttle':
      return [C.throttle(a, { scheduler, latest: b === 'latest' })];
    case 'timeout':
      return [C.timeout(a, { scheduler, customError: b ? () => 'timeout' : undefined })];
    case 'receiveOn':
    case 'subscribeOn':
      return [C[name](scheduler)];
    case 'measureInterval':
      return [C.measureInterval({ scheduler })];
    case 'multicast':
      return [multicast, (connectable) => (stage.connectable = connectable)];
    case 'autoconnect':
      return [multicast, (connectable) => connectable.autoconnect()];
    default:
      return [C[name](...args)];
  }
}

import { warn } from './warn';

export function warnOfUncapturedWork(model: object): void {
  const problem =
    'a sink, assign or CancellableSet that create made has outlived the view. Pass { capture: true } to end it with ' +
    'the view, or { capture: false } if it is meant to go on';
  warnOfLeak(model, problem);
}

export function warnOfUnknownSubscription(model: object): void {
  const problem =
    'a field holds an RxJS subscription that has outlived the view, as capture cannot tell who made it. Use sink, or ' +
    `end it in the model's dispose`;
  warnOfLeak(model, problem);
}

function warnOfLeak(model: object, problem: string): void {
  const name = model.constructor?.name;
  warn('leak', 'useStateObject', `in ${name}, ${problem}`, { value: model }, name);
}

export function warnOfIgnoredOptions(): void {
  const problem =
    'argument 2 takes { capture }, and anything else in it is ignored. The model is made once, whatever a list of ' +
    'dependencies says: give the component a key to make another';
  warn('misuse', 'useStateObject', problem);
}

export function warnOfInlineSource(): void {
  const problem =
    'source is new at each render, so each render subscribes again, and dropFirst, debounce and the like start over. ' +
    'Make it in the model, or in useMemo';
  warn('misuse', 'useOnReceive', problem);
}

import { Observable } from 'rxjs';

/** Hands an error that has no stream to travel on to RxJS's unhandled-error report. */
export function report(error: unknown): void {
  new Observable((subscriber) => subscriber.error(error)).subscribe();
}

/** Runs foreign code at a point where a throw would derail our own work, such as a teardown. */
export function attempt(action: () => void, onError: (error: unknown) => void = report): void {
  try {
    action();
  } catch (error) {
    onError(error);
  }
}

import { config, Observable } from 'rxjs';

/** Hands an error that has no stream to travel on to RxJS's unhandled-error report. */
export function report(error: unknown): void {
  const fail = (): never => {
    throw error;
  };
  // Under `useDeprecatedSynchronousErrorHandling` RxJS throws it straight back, into the middle of our own work.
  tryOrReport(
    () => new Observable(fail).subscribe(),
    () => setTimeout(() => (config.onUnhandledError ?? fail)(error)),
  );
}

/** Runs a user's code where a throw would leave our own work half done, as in a teardown. `onError` gets the error. */
export function tryOrReport(action: () => void, onError: (error: unknown) => void = report): void {
  try {
    action();
  } catch (error) {
    onError(error);
  }
}

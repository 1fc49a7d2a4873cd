import { CancellableSet, debounce, eventPublisher, map, ObservableObject, propertyPublisher } from 'rx-combine';
import type { SchedulerLike } from 'rxjs';

export interface Dependencies {
  speaker: { volume: number };
  notifications: EventTarget;
  save(volume: number): void;
  scheduler?: SchedulerLike;
}

/** Mirrors a speaker's volume, saves it once it settles, and pauses on a notification. */
export class PlayerModel extends ObservableObject implements Disposable {
  readonly volume = this.published(0);
  readonly isPlaying = this.published(true);
  private readonly cancellables = new CancellableSet();

  constructor({ speaker, notifications, save, scheduler }: Dependencies) {
    super();
    propertyPublisher(speaker, 'volume').assign(this.volume).store(this.cancellables);
    this.volume.pipe(debounce(500, { scheduler })).sink(save).store(this.cancellables);
    eventPublisher(notifications, 'headphonesUnplugged')
      .pipe(map(() => false))
      .assign(this.isPlaying)
      .store(this.cancellables);
  }

  /** What deinit does in Swift. */
  [Symbol.dispose](): void {
    this.cancellables.cancel();
  }
}

import { Observable } from 'rxjs';
import { type Completion, finished } from '../../core/completion';
import type { Credit } from '../../core/credit';
import { Publisher } from '../../core/publisher';
import { DemandBuffer } from '../../core/rules/hold';

/**
 * The `values` that `perKey` gives to one pipeline. It takes a value only when a subscriber wants it, so what the
 * pipeline never asks for stays with the key. Each subscriber gets every value from then on, and a slower one queues.
 */
export class KeyInput<T> {
  /** Replaced at each change, since a delivery can add or remove one. */
  readers: { credit: Credit; buffer: DemandBuffer<T> }[] = [];
  hasTaken = false;
  hasFailed = false;
  private isClosed = false;

  /** `onChange` is called when a subscriber comes, requests or leaves. `backlog` counts the values that wait. */
  constructor(
    private readonly onChange: () => void,
    private readonly backlog: { size: number },
  ) {}

  readonly values = Publisher.define<T, unknown>(
    (credit) =>
      new Observable((subscriber) => {
        if (this.isClosed) throw new Error(`perKey: a key's values can be read only until its pipeline has finished`);
        const reader = { credit, buffer: new DemandBuffer(credit, subscriber) };
        this.readers = [...this.readers, reader];
        subscriber.add(() => {
          this.readers = this.readers.filter((other) => other !== reader);
          reader.buffer.discard();
          this.onChange();
        });
        credit.watch(this.onChange);
        this.onChange();
      }),
  );

  wantsValue(): boolean {
    return this.readers.some(({ credit, buffer }) => credit.owed > 0 && !buffer.delivering);
  }

  send(value: T): void {
    this.hasTaken = true;
    const { readers } = this;
    for (const reader of readers) {
      // The delivery to an earlier subscriber may have cancelled this one.
      const hasLeft = readers !== this.readers && !this.readers.includes(reader);
      if (hasLeft || reader.buffer.offer(value)) continue;
      this.backlog.size++;
      reader.buffer.push(value, () => this.backlog.size--);
    }
  }

  /** Ends the present subscribers. Later ones get a finish, or a `retry` would hear the same failure for ever. */
  end(completion: Completion): void {
    if (this.readers.length === 0) return;
    const toSend = this.hasFailed ? finished : completion;
    if (toSend.type === 'failure') this.hasFailed = true;
    this.readers.forEach(({ buffer }) => buffer.end(toSend));
  }

  close(): void {
    this.isClosed = true;
    this.end(finished);
  }
}

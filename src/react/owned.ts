import { ComponentResource } from './component-resource';

/** How long a model that was made for a render waits for that render to be committed. */
const PATIENCE_MS = 5000;

/** React throws renders away without a word: under StrictMode, on a server, and when one suspends or fails. */
const uncommitted = new Set<Owned<object>>();
let newestId = 0;

/** A model that a component has made, and that is disposed of once, whether or not the component ever mounts. */
export class Owned<Model extends object> extends ComponentResource {
  isDisposed = false;
  protected readonly outlastsHiding = true;
  private readonly id = ++newestId;
  private readonly timer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly model: Model,
    private readonly deinit: () => void,
    isOnServer: boolean,
  ) {
    super();
    uncommitted.add(this);
    if (isOnServer) queueMicrotask(() => this.stop());
    else this.timer = setTimeout(() => this.stop(), PATIENCE_MS);
  }

  /** React works on one render at a time, so an older model that this commit does not claim will never be mounted. */
  protected override commit(): void {
    this.stopAwaitingCommit();
    const newestAtCommit = newestId;
    queueMicrotask(() => {
      for (const owned of uncommitted) if (owned.id <= newestAtCommit) owned.stop();
    });
  }

  protected stop(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    this.stopAwaitingCommit();
    this.deinit();
  }

  private stopAwaitingCommit(): void {
    uncommitted.delete(this);
    clearTimeout(this.timer);
  }
}

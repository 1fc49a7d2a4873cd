import * as C from 'rx-combine';
import { asyncScheduler } from 'rxjs';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

declare const response: Response;
export const bodyLines: C.Publisher<string> = C.publisher(response.body!).pipe(C.lines());
export const bodies: C.Publisher<Uint8Array> = C.just(response).pipe(C.flatMap(({ body }) => body!));
export const chunks: Same<C.OutputOf<ReadableStream<{ id: number }>>, { id: number }> = true;

interface OwnStream {
  getReader(): {
    read(): Promise<{ done: false; value: string } | { done: true }>;
    cancel(): Promise<void>;
    releaseLock(): void;
    closed: Promise<void>;
  };
}
export const ownChunks: Same<C.OutputOf<OwnStream>, string> = true;

const download = C.dataTaskPublisher('/photo');
export const blobs = download.pipe(C.map(({ data }) => [new Blob([data]), new Response(data)]));

// A stub may still hold any kind of Uint8Array.
declare const bytes: Uint8Array;
const stub: C.DataTaskOutput = { data: bytes, response };
export const either: C.Publisher<C.DataTaskOutput, C.URLError>[] = [download, C.just(stub)];
export const withFallback: C.Publisher<C.DataTaskOutput, never> = download.pipe(C.replaceError(stub));

export class Scope extends C.CancellableSet {
  sets = 0;
  captured = false;
}
export class Setting extends C.Published<number> {
  writeLoop = false;
}
new Scope().add(asyncScheduler.schedule(() => {}));

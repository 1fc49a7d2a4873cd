/** A child process's stdout or stderr, described by shape so that nothing is imported from Node. */
interface ChildPipe {
  _handle?: object | null;
  readableFlowing: boolean | null;
  on(event: 'resume', listener: () => void): void;
  off(event: 'resume', listener: () => void): void;
  listenerCount(event: 'data'): number;
  pause(): void;
  resume(): void;
}

/**
 * When a child process exits, Node resumes each of its pipes, which throws away the output of any that nobody is reading
 * yet. This pauses such a pipe again before it has lost anything. Any other input is left alone.
 *
 * It returns the way to let go. Call that when the pipe will not be reached after all, or the child would never close.
 */
export function keepChildOutput(input: object): (() => void) | undefined {
  const pipe = input as ChildPipe;
  if (pipe._handle?.constructor.name !== 'Pipe') return undefined;
  let hasPaused = false;
  const pauseAgain = (): void => {
    if (!pipe.readableFlowing || pipe.listenerCount('data') > 0) return;
    hasPaused = true;
    pipe.pause();
  };
  pipe.on('resume', pauseAgain);
  return () => {
    pipe.off('resume', pauseAgain);
    if (hasPaused) pipe.resume();
  };
}

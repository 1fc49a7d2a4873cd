/** A child process's stdout or stderr, described by shape so that nothing is imported from Node. */
interface ChildPipe {
  _handle?: object | null;
  readableFlowing: boolean | null;
  on(event: 'resume', listener: () => void): void;
  listenerCount(event: 'data'): number;
  pause(): void;
}

/**
 * When a child process exits, Node resumes each of its pipes, which throws away the output of any that nobody is reading
 * yet. This pauses such a pipe again before it has lost anything. Any other input is left alone.
 */
export function keepChildOutput(input: object): void {
  const pipe = input as ChildPipe;
  if (pipe._handle?.constructor.name !== 'Pipe') return;
  pipe.on('resume', () => {
    if (pipe.readableFlowing && pipe.listenerCount('data') === 0) pipe.pause();
  });
}

/** Wraps `work` so that a call from inside it runs it again afterwards, which keeps the stack flat. */
export function serial(work: () => void): () => void {
  let running = false;
  let again = false;
  return () => {
    again = true;
    if (running) return;
    running = true;
    try {
      while (again) {
        again = false;
        work();
      }
    } finally {
      running = false;
    }
  };
}

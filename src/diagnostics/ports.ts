import { warn } from './warn';

/** How long to wait in silence before a warning. A browser does not tell a closed port from a slow worker. */
const UNANSWERED_MS = 10_000;

/** Starts the timer that warns of a port that nobody answers on. Clear it at the first answer. */
export function startUnansweredTimer(): ReturnType<typeof setTimeout> {
  const causes = 'Check that servePublisher runs at the other end, and that the port is not closed';
  const problem = `nothing has answered in ${UNANSWERED_MS / 1000} seconds. ${causes}`;
  return setTimeout(() => warn('unanswered', 'portPublisher', problem), UNANSWERED_MS);
}

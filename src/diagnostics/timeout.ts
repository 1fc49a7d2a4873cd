import { warn } from './warn';

export function warnOfTimeoutWithoutDemand(): void {
  const problem =
    'it expired while the subscriber was busy and the source was waiting for it, so later values are lost';
  warn('timeout', 'timeout', `${problem}. Use idleTimeout(), whose clock runs only while a value is owed`);
}

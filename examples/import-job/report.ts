import type { Status } from './child.js';
import type { Ledger } from './server.js';

const whole = (n: number): string => Math.round(n).toLocaleString('en-US');

/** Returns a function that shows progress: on one line in a terminal, and every two seconds elsewhere. */
export function progress(name: string): (status: Status) => void {
  let nextLineAt = 2000;
  return ({ parsed, accepted, ms }) => {
    const text = `${name}: ${whole(accepted)} rows accepted, ${whole(parsed - accepted)} held`;
    if (process.stdout.isTTY) process.stdout.write(`\r\x1b[K${text}`);
    else if (ms >= nextLineAt) {
      nextLineAt += 2000;
      console.log(text);
    }
  };
}

export function clearProgress(): void {
  if (process.stdout.isTTY) process.stdout.write('\r\x1b[K');
}

export function printVerdict(name: string, { rows, refusals, lostReplies }: Ledger): void {
  const mishaps = `${whole(refusals)} refusals and ${whole(lostReplies)} lost replies`;
  console.log(`${name}: the server accepted all ${whole(rows)} rows exactly once, after ${mishaps}`);
}

export function printTable(results: Map<string, Status>): void {
  const row = (name: string, ...cells: string[]): void =>
    console.log(name.padEnd(16) + cells.map((cell, i) => cell.padStart([10, 10, 17, 14][i])).join(''));
  console.log();
  row('', 'rows', 'time', 'most rows held', 'peak memory');
  for (const [name, { accepted, ms, mostHeld, peakBytes }] of results) {
    row(name, whole(accepted), `${(ms / 1000).toFixed(1)} s`, whole(mostHeld), `${whole(peakBytes / 1e6)} MB`);
  }
}

import type { StepRow } from '../rxjs';

const MAX_WIDTH = 100;
const MIN_ROOM = 20;

const NO_STEPS = 'no merging step or zip ran. Code in node_modules, or bundled with its RxJS, is out of sight.';
const HOW_TO_SWITCH = "For backpressure, use --import rx-combine/register, or import from 'rx-combine/rxjs'.";

/** The audit as text, for rows that are already in order. The place comes last on its line, since it may be long. */
export function formatTable(rows: StepRow[], columns?: number): string {
  const width = Math.min(columns || MAX_WIDTH, MAX_WIDTH);
  if (rows.length === 0) return `\n${wrap('rx-combine audit: ', NO_STEPS, width)}\n`;

  const peakWidth = Math.max(...rows.map((row) => peakOf(row).length));
  const stepWidth = Math.max('Step'.length, ...rows.map((row) => stepOf(row).length));
  const line = (peak: string, step: string, place: string): string =>
    `  ${peak.padStart(peakWidth)}  ${step.padEnd(stepWidth)}  ${place}`;
  const note = (label: string, text = ''): string => wrap(`  ${label.padStart(peakWidth)}  `, text, width);
  const heading = line('Peak', 'Step', 'Place');
  const rowLine = (row: StepRow): string => line(peakOf(row), stepOf(row), row.place);

  // A limit of Infinity is the edit for long-lived inners, so such a step needs no other.
  const unpaced = rows.filter((row) => !row.isPaced && row.limit !== Infinity);
  const others = {
    'Run all their inners at once, as their limit of Infinity asks:': (row: StepRow) =>
      !row.isPaced && row.limit === Infinity,
    'Too few values to tell. Fine for one reply; otherwise try a larger input:': (row: StepRow) => row.isUndecided,
    'Bounded by backpressure, with no edit:': (row: StepRow) => row.isPaced && !row.isUndecided,
  };
  const lines = ['', `rx-combine audit: ${unpaced.length} of ${rows.length} steps can flood, and need an edit.`, ''];
  if (unpaced.length > 0) lines.push(heading);
  for (const row of unpaced) lines.push(rowLine(row), note('cause', row.stopsAt), note('edit', row.cure), '');
  for (const [title, belongs] of Object.entries(others)) {
    if (rows.some(belongs)) lines.push(title, '', heading, ...rows.filter(belongs).map(rowLine), '');
  }
  return `${[...lines, wrap('', HOW_TO_SWITCH, width)].join('\n')}\n`;
}

function peakOf({ stage, limit = Infinity, mostWaiting }: StepRow): string {
  const hasQueue = limit < Infinity || stage.startsWith('zip');
  return `${mostWaiting.toLocaleString('en-US')} ${hasQueue ? 'waiting' : 'running'}`;
}

function stepOf({ stage, limit }: StepRow): string {
  return limit === undefined || stage.startsWith('concat') ? stage : `${stage}(${limit})`;
}

/** Breaks `text` into lines of at most `width`. The first begins with `lead`, and the others are indented to match. */
function wrap(lead: string, text: string, width: number): string {
  const room = Math.max(width - lead.length, MIN_ROOM);
  const longestLine = new RegExp(`\\S.{0,${room - 1}}(?= |$)|\\S+`, 'g');
  return lead + (text.match(longestLine) ?? []).join(`\n${' '.repeat(lead.length)}`);
}

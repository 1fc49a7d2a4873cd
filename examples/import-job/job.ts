/** One row of the file, with the number of its line. */
export interface Row {
  line: number;
  data: unknown;
}

/** What the versions of the import are given. */
export interface Job {
  path: string;
  encoding?: string;
  url: string;
}

/** Counts the rows as they are parsed, and as the server accepts them. */
export interface Meter {
  parsed(): void;
  accepted(rows: number): void;
}

export const BATCH_SIZE = 500;
export const BATCH_WAIT_MS = 250;
export const UPLOADS_AT_ONCE = 4;
export const UPLOAD_TIMEOUT_MS = 30_000;

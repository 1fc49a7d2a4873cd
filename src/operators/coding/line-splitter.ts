import { withoutByteOrderMark } from './chunk';
import { DecodingError } from './errors';

/** Splits text that is cut anywhere at LF, CRLF and CR. Each character is searched once, however long its line is. */
export class LineSplitter {
  /** The number of the line that is being read, from 1. */
  lineNumber = 1;
  private partial = '';
  private atStart = true;
  private afterCarriageReturn = false;

  constructor(
    private readonly maxLength: number,
    private readonly onLine: (line: string) => void,
  ) {}

  write(piece: string): void {
    if (piece === '') return;
    let text = this.atStart ? withoutByteOrderMark(piece) : piece;
    if (this.afterCarriageReturn && text.startsWith('\n')) text = text.slice(1);
    this.atStart = false;
    this.afterCarriageReturn = text.endsWith('\r');

    const parts = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
    for (let i = 0; i < parts.length; i++) {
      if (i > 0) this.endLine();
      if (this.partial.length + parts[i].length > this.maxLength) {
        throw new DecodingError(`Line ${this.lineNumber} is longer than maxLength, ${this.maxLength} characters`);
      }
      this.partial += parts[i];
    }
  }

  end(): void {
    if (this.partial !== '') this.endLine();
  }

  private endLine(): void {
    const line = this.partial;
    this.partial = '';
    this.lineNumber++;
    this.onLine(line);
  }
}

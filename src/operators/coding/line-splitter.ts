import { withoutByteOrderMark } from './chunk';
import { DecodingError } from './errors';

/** An engine keeps each `+=` as a node of some 50 bytes, so the pieces of a long line are joined this many at a time. */
const PIECES_PER_JOIN = 1024;

/** Splits text that is cut anywhere at LF, CRLF and CR. Each character is searched once, however long its line is. */
export class LineSplitter {
  /** The number of the line that is being read, from 1. */
  lineNumber = 1;
  /** The line so far is `partial` and then `pieces`. */
  private partial = '';
  private readonly pieces: string[] = [];
  private length = 0;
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
      this.append(parts[i]);
    }
  }

  end(): void {
    if (this.length > 0) this.endLine();
  }

  private append(piece: string): void {
    this.length += piece.length;
    if (this.length > this.maxLength) {
      throw new DecodingError(`Line ${this.lineNumber} is longer than maxLength, ${this.maxLength} characters`);
    }
    if (this.partial === '') this.partial = piece;
    else this.pieces.push(piece);
    if (this.pieces.length === PIECES_PER_JOIN) this.joinPieces();
  }

  private joinPieces(): void {
    this.partial += this.pieces.join('');
    this.pieces.length = 0;
  }

  private endLine(): void {
    if (this.pieces.length > 0) this.joinPieces();
    const line = this.partial;
    this.partial = '';
    this.length = 0;
    this.lineNumber++;
    this.onLine(line);
  }
}

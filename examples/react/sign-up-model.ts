import { asyncMap, combineLatest, delay, just, map, ObservableObject, prepend } from 'rx-combine';
import { type Publisher, removeDuplicates, replaceError, switchToLatest } from 'rx-combine';

export type NameStatus = 'tooShort' | 'checking' | 'free' | 'taken' | 'offline';

export class SignUpModel extends ObservableObject {
  readonly name = this.published('');
  readonly password = this.published('');
  readonly confirmation = this.published('');
  readonly nameStatus = this.published<NameStatus>('tooShort');
  readonly passwordProblem = this.published('');
  readonly isValid = this.published(false);

  constructor(isFree: (name: string, signal: AbortSignal) => Promise<boolean>) {
    super();
    // A debounce, with its wait inside the switch, so that a keystroke also cancels a check that is under way.
    const check = (name: string): Publisher<NameStatus, never> =>
      just(name).pipe(
        delay(300),
        asyncMap(isFree),
        map((free): NameStatus => (free ? 'free' : 'taken')),
        replaceError('offline'),
        prepend(just('checking')),
      );

    this.name
      .pipe(
        map((name) => name.trim()),
        removeDuplicates(),
        map((name) => (name.length < 3 ? just('tooShort' as const) : check(name))),
        switchToLatest(),
      )
      .assign(this, 'nameStatus');

    combineLatest(this.password, this.confirmation)
      .pipe(map(([password, confirmation]) => problemWith(password, confirmation)))
      .assign(this.passwordProblem);

    combineLatest(this.nameStatus, this.passwordProblem)
      .pipe(map(([status, problem]) => status === 'free' && problem === ''))
      .assign(this.isValid);
  }
}

function problemWith(password: string, confirmation: string): string {
  if (password.length < 8) return 'Use at least 8 characters';
  return password === confirmation ? '' : 'The passwords differ';
}

import { warn } from './warn';

export function warnOfIgnoredOptions(names: readonly string[]): void {
  warn('misuse', 'collect', `options must be { ${names.join(', ')} }, and anything else is ignored`);
}

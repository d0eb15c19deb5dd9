/** "a, b and c". */
export function joinWords(words: readonly (string | number)[], conjunction: 'and' | 'or' = 'and'): string {
  return words.length < 2
    ? words.join('')
    : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

export function twoDigits(value: number): string {
  return String(value).padStart(2, '0');
}

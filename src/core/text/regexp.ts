/** The source of a pattern that matches a text as it is written. Node 20 lacks `RegExp.escape`. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** `pattern` must have the `g` flag. */
export function lastMatch(text: string, pattern: RegExp): RegExpExecArray | undefined {
  return [...text.matchAll(pattern)].at(-1);
}

export function endOfLastMatch(text: string, pattern: RegExp): number | undefined {
  const match = lastMatch(text, pattern);
  return match && match.index + match[0].length;
}

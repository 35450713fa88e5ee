const NOT_SPACE = /[^ \t\r\n]/;

/** Whether text is only XML's white space, which a no-break space is not. */
export function isBlank(text: string): boolean {
  return !NOT_SPACE.test(text);
}

/** Removes XML's white space from both ends. */
export function trimSpace(text: string): string {
  const start = text.search(NOT_SPACE);
  if (start < 0) return '';
  let end = text.length;
  while (isBlank(text[end - 1])) end--;
  return text.slice(start, end);
}

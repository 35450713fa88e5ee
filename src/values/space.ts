/** Whether a UTF-16 unit is XML's white space. Other control characters are text, if illegal. */
export function isSpace(unit: number): boolean {
  return unit === 0x20 || unit === 0x0a || unit === 0x09 || unit === 0x0d;
}

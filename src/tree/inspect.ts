/** The method by which Node, Deno and Bun let an object choose how `console.log` shows it. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

/** Fields that print under a class's name. */
export function labelled(className: string, fields: object): object {
  const Named = { [className]: class {} }[className];
  return Object.assign(new Named(), fields);
}

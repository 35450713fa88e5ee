// A sink is told of a document's content by open(name), attribute(name, value), text(value) and close().

/** Opens an element whose attributes are the properties of an object. */
export function openWith(sink, name, attributes) {
  sink.open(name);
  for (const key in attributes) sink.attribute(key, attributes[key]);
}

/** Reads a character, which a string still in pieces must be joined for. */
function touch(text) {
  return text.length === 0 ? 0 : text.length + text.charCodeAt(0);
}

/** The sink of timed runs: it uses every string, as cheaply as that can be done. */
export class CountingSink {
  total = 0;

  open(name) {
    this.text(name);
  }

  attribute(name, value) {
    this.text(name);
    this.text(value);
  }

  text(value) {
    this.total = (this.total + touch(value)) & 0xfffffff;
  }

  close() {}
}

/** The roots that `read` gives its sink, each as [name, [[attribute, value], ...], ...children]. */
export function shapesOf(read) {
  const roots = [];
  const open = [];
  read({
    open(name) {
      const shape = [name, []];
      (open.at(-1) ?? roots).push(shape);
      open.push(shape);
    },
    attribute: (name, value) => open.at(-1)[1].push([name, value ?? '']),
    text(value) {
      const shape = open.at(-1);
      if (shape === undefined || value === '') return;
      if (typeof shape.at(-1) === 'string') shape[shape.length - 1] += value;
      else shape.push(value);
    },
    close: () => open.pop(),
  });
  return roots;
}

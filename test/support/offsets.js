import assert from 'node:assert/strict';

function assertSoundAttribute(attribute, owner, source) {
  const { nameStart, nameEnd, valueStart, valueEnd } = attribute;
  assert.equal(source.slice(valueStart, valueEnd), attribute.raw);
  assert(owner.start <= nameStart && nameStart <= nameEnd && valueStart <= valueEnd && valueEnd <= owner.end);
  if (!attribute.specified || !owner.raw.startsWith('<')) return;
  assert.equal(source.slice(nameStart, nameEnd), attribute.name);
  assert(nameEnd <= valueStart);
}

/** Asserts that every span is in range and in order, lies within its parent's, and slices back to `raw`. */
export function assertSoundOffsets(document) {
  const { source } = document;
  // Everything from one entity has the span of its reference, so only there may siblings overlap.
  const mayOverlap = source.includes('<!ENTITY');
  const pending = [{ start: 0, end: source.length, nodes: document.nodes }];
  for (const parent of pending) {
    let position = parent.start;
    for (const node of parent.nodes) {
      assert(
        position <= node.start && node.start < node.end && node.end <= parent.end,
        `span of ${node.raw}`,
      );
      assert.equal(node.raw, source.slice(node.start, node.end));
      position = mayOverlap ? node.start : node.end;
      for (const attribute of node.attributes ?? []) assertSoundAttribute(attribute, node, source);
      if (node.kind === 'element') pending.push(node);
    }
  }
  for (const { code, start, end } of document.diagnostics) {
    assert(0 <= start && start <= end && end <= source.length, `span of ${code}`);
  }
}

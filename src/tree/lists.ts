// The lists that a walk meets are made here, for two habits of V8. It watches each array literal, and once its arrays
// have survived a collection it makes all later ones in the old generation, where a dropped document keeps its
// young nodes alive. And a caller's loop is fastest if all the lists that it meets have the same kind of storage.

/** Called without `new`, which V8 would watch. Fill it at once; the length must not be 0. */
export function listOfLength<T>(length: number): T[] {
  return Array<T>(length);
}

export function listOfOne<T>(item: T): T[] {
  const list = listOfLength<T>(1);
  list[0] = item;
  return list;
}

export function emptyList<T>(): T[] {
  const list = listOfOne(undefined as T);
  list.pop();
  return list;
}

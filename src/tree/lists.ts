// V8 watches each array literal, and once its arrays have survived a collection it makes all later ones in the
// old generation, where a dropped document keeps its young nodes alive. These two have no such site to watch.

export function listOf<T>(...items: T[]): T[] {
  return items;
}

/** Called without `new`, which would be a site. */
export function listOfLength<T>(length: number): T[] {
  return Array<T>(length);
}

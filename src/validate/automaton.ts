/** A state of the nondeterministic automaton, which has a few for each token of the model. */
class Junction {
  /** Where each element leads. */
  edges: Map<string, Junction[]> | undefined;
  /** What can be reached without an element. */
  readonly shortcuts: Junction[] = [];
  /** The last walk that came here. */
  visited = 0;

  constructor(readonly id: number) {}
}

/** Where the children so far have led: a state of the deterministic automaton. */
export interface ModelState {
  readonly junctions: readonly Junction[];
  /** The steps taken from here before. A state that found no room in the cache has none. */
  readonly steps: Map<string, ModelState> | undefined;
  complete?: boolean;
}

interface Group {
  /** The junction before the group's parenthesis. */
  readonly before: Junction;
  readonly entry: Junction;
  readonly exit: Junction;
}

const LEAST_CACHE = 4096;
const CACHE_PER_TOKEN = 8;

/**
 * Matches children against a content model. The model compiles to a nondeterministic automaton of its own size.
 * Deterministic states are made as documents reach them and kept while there is room, so a step is one look-up
 * as a rule and one walk over the model at worst, however ambiguous that is.
 */
export class Automaton {
  readonly start: ModelState;
  private readonly end: Junction;
  /** How many junctions have an edge for each name, so that a walk can stop once it has met them all. */
  private readonly occurrences = new Map<string, number>();
  private readonly states = new Map<string, ModelState>();
  private room: number;
  private junctions = 0;
  private walks = 0;

  constructor(model: readonly string[]) {
    this.room = LEAST_CACHE + CACHE_PER_TOKEN * model.length;
    const start = this.junction();
    this.end = this.junction();
    this.compile(model, start);
    this.start = this.stateOf([start]);
  }

  /** Whether the model has a place for the element anywhere. */
  mentions(name: string): boolean {
    return this.occurrences.has(name);
  }

  /** The state after one more child, unless that child cannot come here. */
  step(state: ModelState, name: string): ModelState | undefined {
    let next = state.steps?.get(name);
    if (next !== undefined) return next;
    const targets = new Set<Junction>();
    let unmet = this.occurrences.get(name) ?? 0;
    this.walk(state, ({ edges }) => {
      const found = edges?.get(name);
      if (found !== undefined) unmet--;
      found?.forEach((target) => targets.add(target));
      return unmet === 0;
    });
    if (targets.size === 0) return undefined;
    next = this.stateOf([...targets].sort((a, b) => a.id - b.id));
    if (next.steps !== undefined && this.room-- > 0) state.steps?.set(name, next);
    return next;
  }

  /** Whether the element may end here. */
  isComplete(state: ModelState): boolean {
    return (state.complete ??= this.walk(state, (junction) => junction === this.end));
  }

  /** Up to `most` of the names that may come next. */
  expected(state: ModelState, most: number): string[] {
    const names = new Set<string>();
    this.walk(state, ({ edges }) => {
      for (const name of edges?.keys() ?? []) if (names.add(name).size === most) return true;
      return false;
    });
    return [...names];
  }

  /** Visits what a state reaches without an element, nearest first, until `found` says so. */
  private walk(state: ModelState, found: (junction: Junction) => boolean): boolean {
    const walk = ++this.walks;
    const queue = [...state.junctions];
    for (const junction of queue) {
      if (junction.visited === walk) continue;
      junction.visited = walk;
      if (found(junction)) return true;
      for (const shortcut of junction.shortcuts) queue.push(shortcut);
    }
    return false;
  }

  private stateOf(junctions: Junction[]): ModelState {
    if (this.room <= 0 && junctions.length > 1) return { junctions, steps: undefined };
    const key = junctions.map(({ id }) => id).join();
    let state = this.states.get(key);
    if (state === undefined) {
      this.room -= junctions.length;
      this.states.set(key, (state = { junctions, steps: new Map() }));
    }
    return state;
  }

  private junction(): Junction {
    return new Junction(this.junctions++);
  }

  private connect(from: Junction, name: string, to: Junction): void {
    const targets = (from.edges ??= new Map<string, Junction[]>()).get(name);
    if (targets === undefined) {
      from.edges.set(name, [to]);
      this.occurrences.set(name, (this.occurrences.get(name) ?? 0) + 1);
    } else if (targets.at(-1) !== to) targets.push(to);
  }

  /** The alternatives of a choice share their two junctions, so that a choice of any width is one look-up. */
  private compile(model: readonly string[], start: Junction): void {
    const groups: Group[] = [{ before: start, entry: start, exit: this.end }];
    let from = start;
    for (let index = 0; index < model.length; index++) {
      const token = model[index];
      if (token === '(') {
        const entry = this.junction();
        from.shortcuts.push(entry);
        groups.push({ before: from, entry, exit: this.junction() });
        from = entry;
      } else if (token === '|') from = groups[groups.length - 1].entry;
      else if (token !== ',') {
        const repetition = ['?', '*', '+'].includes(model[index + 1]) ? model[++index] : undefined;
        const closed = token === ')' ? groups.pop() : undefined;
        const to = model[index + 1] === ',' ? this.junction() : groups[groups.length - 1].exit;
        const repeats = repetition === '*' || repetition === '+';
        if (closed !== undefined) {
          from = closed.before;
          if (repeats) closed.exit.shortcuts.push(closed.entry);
          closed.exit.shortcuts.push(to);
        } else if (repeats) {
          const loop = this.junction();
          this.connect(from, token, loop);
          this.connect(loop, token, loop);
          loop.shortcuts.push(to);
        } else if (token !== '#PCDATA') this.connect(from, token, to);
        if (repetition === '?' || repetition === '*') from.shortcuts.push(to);
        from = to;
      }
    }
  }
}

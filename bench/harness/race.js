import { CONTESTANTS } from '../contestants/index.js';
import { startRunner } from './runner.js';
import { median } from './statistics.js';

/** A fresh process needs this many rounds' time before its code is optimised; later tasks need fewer. */
const FIRST_WARM_UP = 6;
const WARM_UP = 2;
const STRAGGLER_ROUNDS = 2;

const warmed = new WeakSet();

/** Which entries are peers so slow that one call outlasts a round, and that cannot be the fastest peer. */
function findStragglers(entries, times, time) {
  const fastest = Math.min(...times.filter((_, index) => entries[index].isPeer).map(median));
  return entries.map(
    ({ isPeer }, index) => isPeer && Math.min(...times[index]) > Math.max(time, 2 * fastest),
  );
}

/**
 * Times tasks that have been loaded, each `{ runner, task, isPeer }`, and returns the milliseconds of one call of each.
 * They take turns, so that a machine whose speed drifts treats all alike. A round's figure is a mean, which
 * includes garbage collection; the result is the median of the rounds.
 */
export async function race(entries, { time, rounds }) {
  for (const { runner, task } of entries) {
    await runner.ask('time', { task, time: time * (warmed.has(runner) ? WARM_UP : FIRST_WARM_UP) });
    warmed.add(runner);
  }
  const times = entries.map(() => []);
  for (let round = 0; round < rounds; round++) {
    const excused = round < STRAGGLER_ROUNDS ? [] : findStragglers(entries, times, time);
    for (const [index, { runner, task }] of entries.entries()) {
      if (!excused[index]) times[index].push(await runner.ask('time', { task, time }));
    }
  }
  return times.map(median);
}

/** Races mendxml against itself in one fresh process, on variants that are each `{ job, file, options }`. */
export async function raceVariants(variants, settings) {
  const runner = await startRunner(CONTESTANTS[0], settings);
  try {
    for (const [task, variant] of variants.entries()) await runner.ask('load', { task, ...variant });
    const entries = variants.map((_, task) => ({ runner, task }));
    return await race(entries, settings);
  } finally {
    await runner.close();
  }
}

import { arch, availableParallelism, cpus, type } from 'node:os';

/** The runtime, the hardware and the method, which every figure depends on. */
export function describeMachine({ runtime, withoutBuffer, rounds, time }) {
  const software = `${runtime.name} ${runtime.version}${withoutBuffer ? ' without Buffer' : ''}`;
  const hardware = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${type()} ${arch()}`;
  return `${software} on ${hardware}. Speeds are medians of ${rounds} interleaved rounds of ${time} ms.`;
}

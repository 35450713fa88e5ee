// In a project of your own, import these from 'mendxml'.
import { parse, toObject } from '../../../dist/index.js';

/** Runs on a thread of the pool. It returns JSON text, which crosses between threads faster than an object. */
export default function convert(bytes) {
  return JSON.stringify(toObject(parse(bytes)));
}

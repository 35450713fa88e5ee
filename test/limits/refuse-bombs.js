// Run in a process with little memory. Prints the limit that refused each bomb.
import { parse } from 'mendxml';
import { BOMBS } from './bombs.js';

function limitPassedBy(bomb) {
  try {
    parse(...bomb());
    return 'none';
  } catch (error) {
    return error.limit ?? String(error);
  }
}

const limits = Object.entries(BOMBS).map(([name, bomb]) => [name, limitPassedBy(bomb)]);
console.log(JSON.stringify(Object.fromEntries(limits)));

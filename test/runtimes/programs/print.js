import { run } from './scenario.js';

console.log(JSON.stringify(await run()));

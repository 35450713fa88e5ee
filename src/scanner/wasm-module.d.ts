/** The compiled scanner. scripts/build.js writes one implementation for each kind of runtime. */
export default function compile(): WebAssembly.Module;

// Starts lib/cli.js from V8's compiled form of it, which halves the start-up time.

const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const PROGRAM = join(__dirname, '../lib/cli.js');
/** The program's text, then its bytecode. V8 refuses the bytecode of another version, but would not notice an edit. */
const CACHE = join(__dirname, '../lib/cli.cache');

function compile(source, cachedData) {
  return new Script(`(function (require, module, __dirname) {${source}\n})`, { filename: PROGRAM, cachedData });
}

function bytecodeOf(source) {
  try {
    const cache = readFileSync(CACHE);
    return source.equals(cache.subarray(0, source.length)) ? cache.subarray(source.length) : undefined;
  } catch {
    return undefined;
  }
}

/** It is missing in a fresh clone, and where npm was not allowed to run the package's scripts. */
function programText() {
  try {
    return readFileSync(PROGRAM);
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
    console.error(`error: unigen has not been built\n  fix: run 'npm run build' in ${join(__dirname, '..')}`);
    process.exit(1);
  }
}

exports.launch = () => {
  const source = programText();
  compile(source, bytecodeOf(source)).runInThisContext()(require, module, __dirname);
};

exports.writeCache = () => {
  const { setFlagsFromString } = require('node:v8');
  const source = readFileSync(PROGRAM);
  setFlagsFromString('--no-lazy');
  const script = compile(source);
  setFlagsFromString('--lazy');
  writeFileSync(CACHE, Buffer.concat([source, script.createCachedData()]));
};

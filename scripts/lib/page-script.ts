// A plugin for esbuild and Bun. The script of the HTML pages is itself made by esbuild, which the program does not have
// when it runs, so the module that makes it is replaced by its result.

import type { Plugin } from 'esbuild';

export function pageScript(script: string): Plugin {
  return {
    name: 'page-script',
    setup(build) {
      build.onLoad({ filter: /src[\\/]report[\\/]script\.ts$/ }, () => ({
        contents: `export const SCRIPT = ${JSON.stringify(script)};`,
        loader: 'js',
      }));
    },
  };
}

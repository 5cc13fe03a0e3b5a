// What build.ninja hands to unigen to run on Windows, as JSON in a response file.

/** The argument before that file's name. */
export const RECIPE_FLAG = '--run-recipe';
export const RECIPE_VERSION = 1;

export interface Commands {
  /** As `Rule` has them. */
  readonly commands: readonly string[];
  readonly mayFail: readonly number[];
}

export interface FileRecipe extends Commands {
  readonly output: string;
  /** If the output comes out the same, it keeps its time. */
  readonly keepsSame: boolean;
}

/** Its commands are read when it runs, since DESTDIR and TESTS are given anew each time and conditions depend on them. */
export interface TaskRecipe {
  readonly makefile: string;
  readonly goals: readonly string[];
}

export type Recipe = { readonly version: number } & (FileRecipe | TaskRecipe | { readonly refusal: string });

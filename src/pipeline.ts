// The whole pipeline: tables, target, settings, graph, files.

export type { Configuration, Context, Request, Stage } from './configuration';

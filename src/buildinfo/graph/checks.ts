// The checks that need the whole tree: missing sources, and clashes within and among libraries.

import type { Problem } from '../../diagnostics/diagnostic';
import { didYouMean } from '../../diagnostics/nearest';
import type { Host } from '../../host/host';
import { basename, dirname } from '../../perl/modules/paths';
import { isOlder } from '../dialect';
import { type Draft, type GeneratorMention, placeOf, type SourceMention } from './draft';
import type { Reading } from './scope';

export function checkTree(reading: Reading, host: Host): void {
  const { dialect, findings } = reading;
  const hasBothForms = !isOlder(dialect) || reading.isShared();
  if (hasBothForms && !dialect.traits.narrowLanguage) checkLibraryForms(reading);
  new SourceCheck(reading, host).run();
  if (isOlder(dialect)) return;
  checkMemberNames(reading);
  if (!findings.failed) checkProductsHaveSources(reading);
}

function checkLibraryForms({ draft, findings }: Reading): void {
  for (const [library, mention] of draft.products.libraries) {
    const twin = library.endsWith('.a') && draft.products.libraries.get(library.slice(0, -2));
    if (!twin) continue;
    findings.error({
      code: 'static-and-shared',
      message: `'${library.slice(0, -2)}' is declared both as only static and as shared`,
      place: placeOf(mention),
      notes: [{ message: 'the other declaration is here', place: placeOf(twin) }],
      fix: 'keep the name without .a, which gives both forms',
    });
  }
}

class SourceCheck {
  /** For a generated file, the statement whose generator is not generated itself. */
  private readonly firstGenerators = new Map<string, GeneratorMention | undefined>();
  private readonly draft: Draft;
  private readonly madeByRawRules: Set<string>;

  constructor(
    private readonly reading: Reading,
    private readonly host: Host,
  ) {
    this.draft = reading.draft;
    const heads = this.draft.rawLines.map((line) => /^(?:build\s)?([^\t#:=][^:=]*):/.exec(line)?.[1] ?? '');
    const outputs = heads.flatMap((head) => head.split(/\s+/)).map((output) => output.replace(/^\.\//, ''));
    this.madeByRawRules = new Set([...this.draft.overrides, ...outputs]);
  }

  run(): void {
    const { dialect, findings, staleConfigData } = this.reading;
    for (const mention of this.draft.sourceMentions) {
      const problem = mention.path === staleConfigData ? undefined : this.problemWith(mention);
      if (!problem || findings.lostMentionOf(basename(mention.word))) continue;
      if (!isOlder(dialect)) findings.error(problem);
      else if (this.deservesWarning(mention)) findings.warn(problem);
    }
  }

  /** The older Configure leaves it to make to fail. Names from tables are let pass, as a release has some that it lacks. */
  private deservesWarning({ product, statement, word }: SourceMention): boolean {
    return this.draft.declares(product) && statement.line.written().includes(word);
  }

  private problemWith(mention: SourceMention): Problem | undefined {
    const { path, product, found } = mention;
    const { libraries } = this.draft.products;
    if (path.endsWith('.a')) {
      // OpenSSL's releases take no archive that they do not build.
      if (libraries.has(path) || (found && this.reading.dialect.thorough)) return undefined;
      const message = `'${path}' is a source of '${product}', but no such library is built`;
      const fix = didYouMean(path, libraries.keys()) ?? `declare it with LIBS=${mention.word}`;
      return { code: 'missing-source', message, place: placeOf(mention), fix };
    }
    if (!this.draft.generators.has(path)) {
      if (found || this.isThere(path)) return undefined;
      const message = `'${mention.word}', a source of '${product}', does not exist`;
      const fix = this.neighbour(mention.inSource) ?? 'add the file, or a GENERATE statement that makes it';
      return { code: 'missing-source', message, place: placeOf(mention), fix };
    }
    const first = this.firstGenerator(path);
    if (!first || this.isThere(first.generator)) return undefined;
    return {
      code: 'missing-generator',
      message: `the generator '${first.word}' does not exist`,
      place: placeOf(first),
      notes: [{ message: `'${product}' needs it for this source`, place: placeOf(mention) }],
      fix: 'add the file, or correct its name',
    };
  }

  private isThere(path: string): boolean {
    const { dialect, locator } = this.reading;
    // In OpenSSL's releases a program of the build cannot be a generator.
    const built = dialect.thorough && (this.draft.products.programs.has(path) || this.draft.products.scripts.has(path));
    return built || this.madeByRawRules.has(path) || locator.exists(path);
  }

  private firstGenerator(path: string): GeneratorMention | undefined {
    const chain = new Set<string>();
    let first: GeneratorMention | undefined;
    let file = path;
    for (let next = this.draft.generators.get(file); next; next = this.draft.generators.get(file)) {
      if (this.firstGenerators.has(file)) {
        first = this.firstGenerators.get(file);
        break;
      }
      if (chain.has(file)) {
        const files = [...chain, file];
        const message = `these files are generated from one another: ${files.slice(files.indexOf(file)).join(' -> ')}`;
        const fix = 'let one of them start from a file of the source tree';
        const problem = { code: 'dependency-loop', message, place: placeOf(next), fix };
        this.reading.findings[isOlder(this.reading.dialect) ? 'warn' : 'error'](problem);
        first = undefined;
        break;
      }
      chain.add(file);
      first = next;
      file = next.generator;
    }
    for (const link of chain) this.firstGenerators.set(link, first);
    return first;
  }

  private neighbour(path: string): string | undefined {
    const folder = this.reading.locator.resolve(dirname(path));
    if (this.host.kind(folder.absolute) !== 'folder') return undefined;
    return didYouMean(basename(path), this.host.list(folder.absolute));
  }
}

/** Some archivers tell members apart by their base names alone. */
function checkMemberNames({ draft, findings }: Reading): void {
  for (const [library, declared] of draft.products.libraries) {
    const seen = new Map<string, string>();
    for (const input of draft.sources.get(library) ?? []) {
      for (const source of draft.sources.get(input) ?? []) {
        const name = basename(source);
        const twin = seen.get(name);
        seen.set(name, source);
        if (twin === undefined) continue;
        const mention = draft.sourceMentions.find(({ path, product }) => product === library && path === source);
        findings.error({
          code: 'same-base-name',
          message: `'${library}' has two members called ${name}: '${twin}' and '${source}'`,
          place: placeOf(mention ?? declared),
          fix: 'rename one of them',
        });
      }
    }
  }
}

function checkProductsHaveSources({ draft, dialect, findings }: Reading): void {
  // With a Configure script, whether that is an error is for its rule walk to say.
  if (!dialect.thorough) return;
  for (const [product, mention] of [...draft.products.programs, ...draft.products.modules, ...draft.products.scripts]) {
    if (draft.sources.has(product) || draft.sharedSources.has(product) || draft.overrides.has(product)) continue;
    const orphans = draft.sourceMentions.map((source) => source.product).filter((name) => !draft.declares(name));
    const near = didYouMean(product, orphans)?.replace(/^did you mean (.*)\?$/, ' (there is one for $1)') ?? '';
    const message = `'${product}' is to be built, but has no sources`;
    findings.error({
      code: 'no-sources',
      message,
      place: placeOf(mention),
      fix: `add SOURCE[${mention.word}]=...${near}`,
    });
  }
}

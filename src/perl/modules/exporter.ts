// Exporter, through which every module here is imported too.

import type { Interpreter } from '../interpreter';
import { compileRegex } from '../regex/compile';
import { int, str } from '../runtime/convert';
import { stringsOf } from '../runtime/data';
import { fail } from '../runtime/errors';
import { moduleFile, type Package } from '../runtime/package';
import { referToSub } from '../runtime/references';
import { type Glob, type Value, VOID } from '../runtime/values';
import { defineModule } from './define';
import { builtinModule } from './index';

export function installExporter(perl: Interpreter): void {
  const addTags = (list: string) => (tags: Value[]) => {
    const module = perl.package(perl.callerPackage());
    const known = module.glob('EXPORT_TAGS').hash;
    const names = (tags.length > 0 ? tags.map(str) : known.keys()).flatMap((tag) => stringsOf(known.get(tag) ?? tag));
    return module.glob(list).array.push(names);
  };
  const level = perl.glob('Exporter::ExportLevel');
  defineModule(perl, 'Exporter', {
    version: '5.77',
    methods: {
      import: ([module, ...wanted]) => exportTo(perl, module, packageAbove(perl, int(level.scalar.value)), wanted),
      export: ([module, into, ...wanted]) => exportTo(perl, module, str(into), wanted),
      export_to_level: ([module, up, , ...wanted]) => exportTo(perl, module, packageAbove(perl, int(up)), wanted),
      export_tags: addTags('EXPORT'),
      export_ok_tags: addTags('EXPORT_OK'),
    },
  });
  perl.glob('Exporter::EXPORT_OK').array.assign(['import']);
}

function packageAbove(perl: Interpreter, levels: number): string {
  let name = perl.callerPackage();
  for (let frame = perl.frame, left = levels; frame && left > 0; frame = frame.parent, left--) {
    name = frame.file.packageAt(frame.at);
  }
  return name;
}

function listed(module: Package, list: string): string[] {
  return stringsOf(module.glob(list).array).map(withoutAmpersand);
}

function withoutAmpersand(name: string): string {
  return name[0] === '&' ? name.slice(1) : name;
}

function exportTo(perl: Interpreter, moduleName: Value, into: string, wanted: Value[]): undefined {
  const module = perl.package(str(moduleName));
  const requests = wanted.map(str);
  if (/^\d/.test(requests[0] ?? '')) perl.callMethod(moduleName, 'VERSION', [requests.shift()], VOID);
  const defaults = listed(module, 'EXPORT');
  const offered = new Set([...defaults, ...listed(module, 'EXPORT_OK')]);
  const chosen = new Set(requests.length === 0 || requests[0][0] === '!' ? defaults : []);
  for (const request of requests) {
    const removes = request[0] === '!';
    for (const name of namesFor(module, removes ? request.slice(1) : request, offered)) {
      if (removes) chosen.delete(name);
      else chosen.add(name);
    }
  }
  const target = perl.package(into);
  for (const name of chosen) {
    if (!offered.has(name)) {
      // Perl's own module may well have it.
      const hint = builtinModule(moduleFile(module.name)) ? " of unigen's builtin Perl" : '';
      fail(`"${name}" is not exported by the ${module.name} module${hint}\nCan't continue after import errors`);
    }
    const bare = name.replace(/^[$@%*]/, '');
    perl.assignGlob(target.glob(bare), slotFor(name[0], module.glob(bare)));
  }
}

function namesFor(module: Package, request: string, offered: Set<string>): string[] {
  if (request === ':DEFAULT') return listed(module, 'EXPORT');
  if (request[0] === ':') {
    const tag = request.slice(1);
    const names =
      module.glob('EXPORT_TAGS').hash.get(tag) ?? fail(`"${tag}" is not defined in %${module.name}::EXPORT_TAGS`);
    return stringsOf(names).map(withoutAmpersand);
  }
  if (!/^\/.*\/$/.test(request)) return [withoutAmpersand(request)];
  const pattern = compileRegex(request.slice(1, -1), '');
  return [...offered].filter((name) => pattern.exec(name, 0));
}

function slotFor(sigil: string, glob: Glob): Value {
  if (sigil === '$') return glob.scalar;
  if (sigil === '@') return glob.array;
  if (sigil === '%') return glob.hash;
  return sigil === '*' ? glob : referToSub(glob);
}

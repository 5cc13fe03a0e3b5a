// The arguments that the templates of each generation of OpenSSL expect.

import type { Traits } from '../../buildinfo/traits';
import { field } from '../../buildinfo/unified-info';
import type { Arguments, Convention } from '../../emit/walk/calls';
import type { PlainInput } from '../../perl/runtime/data';
import type { PerlHash, Value } from '../../perl/runtime/values';
import type { Attributes } from '../../types/graph';

/** From 3.0 on every argument is a copy made of strings. */
export function newer({ plainGenerate }: Traits): Convention {
  const ownAttributes = (attrs: PlainInput): Arguments => (plainGenerate ? {} : { attrs });
  return (call) => ({
    generatesrc: ({ src, generator, attrs, intent, ...rule }) => {
      if (rule.document) {
        call('generatesrc', src, { ...ownAttributes(attrs), generator: generator.length ? generator : undefined, src });
      } else {
        call('generatesrc', src, {
          ...(rule.obj === undefined ? ownAttributes(attrs) : { attrs }),
          defs: rule.defs,
          deps: rule.deps,
          generator,
          generator_deps: rule.generatorDeps,
          generator_incs: rule.generatorIncs,
          incs: rule.incs,
          ...(intent && { intent }),
          product: rule.product,
          src,
        });
      }
    },
    src2obj: ({ attrs, defs, deps, incs, intent, obj, product, srcs }) =>
      call('src2obj', obj, { attrs, defs, deps, incs, intent, obj, product, srcs }),
    obj2lib: ({ attrs, lib, objs }) => call('obj2lib', lib, { attrs, lib, objs }),
    obj2shlib: ({ attrs, deps, lib, objs }) => call('obj2shlib', lib, { attrs, deps, lib, objs }),
    obj2dso: ({ attrs, deps, module, objs }) => call('obj2dso', module, { attrs, deps, module, objs }),
    obj2bin: ({ attrs, bin, deps, objs }) => call('obj2bin', bin, { attrs, bin, deps, objs }),
    in2script: ({ attrs, script, sources }) =>
      call('in2script', script, { attrs, script, sources: sources.length ? sources : undefined }),
    generatetarget: ({ deps, target }) => call('generatetarget', target, { ...ownAttributes({}), deps, target }),
  });
}

/** Before 3.0 the functions get the very lists of `%unified_info`, and `undef` where it has none. */
export function older(info: PerlHash, { objectStems, productIncludes }: Traits): Convention {
  const at = (...path: (string | undefined)[]): Value => path.reduce<Value>((hash, key = '') => field(hash, key), info);
  const installed = (attrs: Attributes): Arguments => (objectStems ? {} : { installed: attrs.has('noinst') ? 0 : 1 });
  const named = (obj: string): string => (objectStems ? obj.replace(/\.o$/, '') : obj);
  const ordinals = (lib: string): Arguments =>
    objectStems && at('ordinals', lib) ? { ordinals: at('ordinals', lib) } : {};
  return (call, defines) => ({
    generatesrc: ({ src, generator: [script], obj, incs, intent, attrs }) =>
      call('generatesrc', src, {
        src,
        generator: at('generate', src),
        generator_incs: at('includes', script),
        generator_deps: at('depends', script),
        deps: at('depends', src),
        incs: productIncludes ? incs : at('includes', obj),
        ...(intent && { intent }),
        ...(obj !== undefined && installed(attrs)),
      }),
    src2obj: ({ obj, product, incs, intent, attrs }) =>
      call('src2obj', obj, {
        obj: named(obj),
        ...(!objectStems && { product }),
        srcs: at('sources', obj),
        deps: at('depends', obj),
        incs: productIncludes ? incs : at('includes', obj),
        intent,
        ...installed(attrs),
      }),
    obj2lib: ({ lib, objs }) => call('obj2lib', lib, { lib, objs: objs.map(named) }),
    obj2shlib: ({ lib, objs, deps, attrs }) =>
      call('libobj2shlib', lib, {
        shlib: at('sharednames', lib),
        lib,
        objs: objs.map(named),
        deps,
        ...ordinals(lib),
        ...installed(attrs),
      }),
    obj2dso: ({ module: lib, objs, deps, attrs }) =>
      call('obj2dso', lib, { lib, objs: objs.map(named), deps, ...installed(attrs) }),
    obj2bin: ({ bin, objs, deps, attrs }) =>
      call('obj2bin', bin, { bin, objs: objs.map(named), deps, ...installed(attrs) }),
    in2script: ({ script, attrs }) =>
      call('in2script', script, { script, sources: at('sources', script), ...installed(attrs) }),
    generatetarget: () => {},
    generatedir: defines('generatedir')
      ? ({ dir, products }) =>
          call('generatedir', dir, { dir, deps: at('dirinfo', dir, 'deps'), ...Object.fromEntries(products) })
      : undefined,
  });
}

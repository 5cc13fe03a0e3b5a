// The table keys that have a meaning of their own. Any other key is allowed, and reaches fragments through %target.

/** Each also has `lib_`, `dso_` and `bin_` variants. */
const FLAG_KEYS = 'asflags cflags cppflags cxxflags defines ex_libs includes lflags';

const OTHER_KEYS = `
  inherit_from template enable disable sys_id build_file build_scheme
  ar arflags as cc cpp cxx ld mt ranlib rc rm hashbangperl plib_lflags
  AR ARFLAGS AS ASFLAGS CC CFLAGS CPP CPPDEFINES CPPFLAGS CPPINCLUDES CXX CXXFLAGS HASHBANGPERL
  LD LDFLAGS LDLIBS MT MTFLAGS OBJCOPY RANLIB RC RCFLAGS RM
  shared_cflag shared_cppflags shared_cxxflag shared_defines shared_defflag shared_ldflag shared_rcflag
  shared_sonameflag shared_target shlib_variant shlib_version soname_version
  module_defines module_cflags module_cppflags module_cxxflags module_ldflags
  shared_extension dso_extension exe_extension lib_extension obj_extension
  thread_cflag thread_defines thread_scheme dso_scheme perlasm_scheme asm_arch uplink_arch perl_platform
  bn_ops multilib multibin unistd`;

export const KNOWN_KEYS: ReadonlySet<string> = new Set([
  ...FLAG_KEYS.split(' ').flatMap((key) => ['', 'lib_', 'dso_', 'bin_'].map((prefix) => prefix + key)),
  ...OTHER_KEYS.trim().split(/\s+/),
]);

/** Whether the key's users take it for a list, and ignore or refuse a string. */
export function isListKey(key: string): boolean {
  return /^(?:enable|disable|inherit_from|(?:(?:lib|dso|bin|shared|module|thread)_)?(?:defines|includes))$/.test(key);
}

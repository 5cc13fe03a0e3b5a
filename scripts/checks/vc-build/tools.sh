# tools.sh STEM TOOL ARGUMENT...
# Does the work of one of Microsoft's tools with LLVM's, on mingw-w64's headers and libraries. Only the paths are
# respelt: every option of the command reaches the stand-in.

stem=$1 tool=$2
shift 2
exec >"$stem.out" 2>"$stem.err"
export PATH=/usr/local/bin:/usr/bin:/bin
mingw=/usr/x86_64-w64-mingw32

args=()
for word; do
  case $word in
    [-/]D*) args+=("$word"); continue ;;
  esac
  word=${word//\\//}
  word=${word/[Zz]:\//\/}
  if [ "${word:0:1}" = @ ]; then
    tr '\\' / <"${word:1}" >"$stem.rsp"
    word=@$stem.rsp
  fi
  # Only Microsoft's C library has this object, which expands wildcards in arguments.
  [ "$word" = setargv.obj ] || args+=("$word")
done

case $tool in
  # The two macros keep out the vector intrinsics that windows.h brings in, which are half of a compilation's time.
  cl) exec clang --driver-mode=cl --target=x86_64-w64-windows-gnu -fno-ms-compatibility /GS- \
    -D__X86INTRIN_H -D__IMMINTRIN_H -Wno-unused-command-line-argument "${args[@]}" ;;
  lib) exec llvm-lib "${args[@]}" ;;
  nasm) exec nasm "${args[@]}" ;;
  rc) exec llvm-rc /I "$mingw/include" "${args[@]}" ;;
  link)
    start=(crt2.o /entry:mainCRTStartup)
    [[ " ${args[*]} " != *" /dll "* ]] || start=(dllcrt2.o /entry:DllMainCRTStartup)
    exec lld-link -lldmingw "/libpath:$mingw/lib" "/libpath:${0%/*}/lib" "${start[@]}" "${args[@]}" \
      /alternatename:__image_base__=__ImageBase libmingw32.a libmingwex.a libmsvcrt.a libkernel32.a \
      "$(x86_64-w64-mingw32-gcc -print-libgcc-file-name)" ;;
esac

# CUBIST_BUNDLE: the libraries, compiled here from Debian's source packages into cubist_bundle, for
# packages that can count on no system library. NOTICES, in the build folder, holds their licences.
set(CUBIST_SOURCES ${PROJECT_BINARY_DIR}/sources CACHE PATH "Where the libraries are unpacked")
set(bundled jansson libspng zlib libdeflate giflib) # libspng inflates with zlib

if(CUBIST_ISAL AND EMSCRIPTEN)
  list(APPEND bundled libisal)
elseif(CUBIST_ISAL AND CMAKE_SYSTEM_NAME STREQUAL Linux AND CMAKE_SIZEOF_VOID_P EQUAL 8
    AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  find_program(CMAKE_ASM_NASM_COMPILER nasm)
  if(CMAKE_ASM_NASM_COMPILER)
    enable_language(ASM_NASM)
    list(APPEND bundled libisal)
  else()
    message(STATUS "nasm was not found, so PNG files will be compressed without ISA-L")
  endif()
endif()

execute_process(COMMAND ${PROJECT_SOURCE_DIR}/scripts/fetch-sources ${CUBIST_SOURCES} ${bundled}
  COMMAND_ERROR_IS_FATAL ANY)

set(generated ${PROJECT_BINARY_DIR}/bundle)
add_library(cubist_bundle INTERFACE)
target_include_directories(cubist_bundle SYSTEM INTERFACE ${generated})
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # Their symbols stay inside, where they cannot clash with other copies in the same process.
  target_link_options(cubist_bundle INTERFACE LINKER:--exclude-libs,ALL LINKER:-z,noexecstack)
endif()

# bundle_library(NAME HEADER_FOLDER PATTERNS...), both within the unpacked source.
function(bundle_library name header_folder)
  list(TRANSFORM ARGN PREPEND ${CUBIST_SOURCES}/${name}/)
  file(GLOB sources ${ARGN})
  add_library(cubist_${name} STATIC EXCLUDE_FROM_ALL ${sources})
  target_include_directories(cubist_${name} SYSTEM PUBLIC
    ${CUBIST_SOURCES}/${name}/${header_folder} ${generated})
  target_compile_options(cubist_${name} PRIVATE $<$<COMPILE_LANGUAGE:C>:-w -O2>)
  target_link_libraries(cubist_bundle INTERFACE cubist_${name})
endfunction()

function(bundle_jansson)
  set(json_inline inline)
  foreach(feature long_long localeconv atomic_builtins sync_builtins)
    set(json_have_${feature} 1)
  endforeach()
  configure_file(${CUBIST_SOURCES}/jansson/src/jansson_config.h.in ${generated}/jansson_config.h)
  file(CONFIGURE OUTPUT ${generated}/jansson_private_config.h CONTENT "")
  bundle_library(jansson src src/*.c)
  # Its hash tables take a random seed, so that no file can be made to collide in them.
  target_compile_definitions(cubist_jansson PRIVATE USE_URANDOM)
  foreach(feature ATOMIC_BUILTINS CLOSE ENDIAN_H FCNTL_H GETPID GETTIMEOFDAY OPEN READ SCHED_H
      SCHED_YIELD STDINT_H SYS_STAT_H SYS_TIME_H SYS_TYPES_H UNISTD_H)
    target_compile_definitions(cubist_jansson PRIVATE HAVE_${feature}=1)
  endforeach()
endfunction()

# ISA-L's plain C declares three functions with other types than they have, which WebAssembly
# refuses. They serve its level 3 and its own checksum, which we do not use, so traps stand in.
function(mend_plain_isal)
  foreach(name set_long_icf_fg set_long_icf_fg_base gen_icf_map_lh1 gen_icf_map_h1_base
      isal_adler32 adler32_base)
    set_property(SOURCE ${CUBIST_SOURCES}/libisal/igzip/igzip_base_aliases.c APPEND PROPERTY
      COMPILE_DEFINITIONS ${name}=unused_${name})
  endforeach()
  file(CONFIGURE OUTPUT ${generated}/isal_traps.c CONTENT [[
    int isal_adler32(int a, char *b, long long c) { __builtin_trap(); }
    void set_long_icf_fg(char *a, long long b, long long c, char *d) { __builtin_trap(); }
    long long gen_icf_map_lh1(char *a, char *b, int c) { __builtin_trap(); }]])
  target_sources(cubist_libisal PRIVATE ${generated}/isal_traps.c)
endfunction()

# Only the compressor, and what it refers to.
function(bundle_isal)
  set(common igzip/igzip.c igzip/igzip_base.c igzip/igzip_icf_*.c igzip/adler32_base.c
    igzip/encode_df.c igzip/flatten_ll.c igzip/huff_codes.c igzip/hufftables_c.c crc/crc_base.c)
  if(EMSCRIPTEN)
    bundle_library(libisal include ${common} igzip/igzip_base_aliases.c igzip/proc_heap_base.c
      igzip/igzip_inflate.c crc/crc_base_aliases.c crc/crc64_base.c)
    mend_plain_isal()
  else()
    bundle_library(libisal include ${common} igzip/adler32_*.asm igzip/encode_df_*.asm
      igzip/igzip_body.asm igzip/igzip_deflate_hash.asm igzip/igzip_finish.asm
      igzip/igzip_*icf_*.asm igzip/igzip_multibinary.asm igzip/igzip_update_histogram_*.asm
      igzip/proc_heap.asm igzip/rfc1951_lookup.asm
      crc/crc16_*.asm crc/crc32_*.asm crc/crc_multibinary.asm)
  endif()
  target_include_directories(cubist_libisal PRIVATE ${CUBIST_SOURCES}/libisal/igzip)
  target_compile_definitions(cubist_libisal PRIVATE AS_FEATURE_LEVEL=10 HAVE_AS_KNOWS_AVX512)
  configure_file(${CUBIST_SOURCES}/libisal/include/igzip_lib.h ${generated}/isa-l/igzip_lib.h
    COPYONLY)
endfunction()

bundle_jansson()
bundle_library(libspng spng spng/spng.c)
bundle_library(zlib . *32.c compress.c deflate.c inffast.c inflate.c inftrees.c trees.c zutil.c)
target_link_libraries(cubist_libspng PRIVATE cubist_zlib)
bundle_library(libdeflate . lib/*32.c lib/deflate_*.c lib/utils.c lib/zlib_*.c lib/*/cpu_features.c)
bundle_library(giflib . egif_lib.c gif_err.c gif_hash.c gifalloc.c openbsd-reallocarray.c)
if(libisal IN_LIST bundled)
  bundle_isal()
endif()

include(${CMAKE_CURRENT_LIST_DIR}/notices.cmake)

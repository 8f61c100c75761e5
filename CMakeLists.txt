cmake_minimum_required(VERSION 3.16)
project(pswitch LANGUAGES C)

option(PSWITCH_TESTS "Build the C tests" OFF)
option(PSWITCH_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(PSWITCH_WERROR "Treat warnings in the kernel as errors" OFF)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# These flags follow the user's CFLAGS, and undo any that would change the rounding or the vector width. Every FMA is
# written out, so the tape, compiled models and all widths round alike. ModelCompiler.java and Isa.java give compiled
# models the same flags.
set(exact_arithmetic -O2 -fno-fast-math -fno-unsafe-math-optimizations)
add_compile_options(${exact_arithmetic} -ffp-contract=off -fno-math-errno -fno-trapping-math -Wall -Wextra)
add_link_options(${exact_arithmetic})
set(isas portable)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
  add_compile_options(-march=x86-64 -mtune=generic -mfpmath=sse -mno-sse3 -mno-bmi -mno-bmi2)
  list(APPEND isas avx2 avx512)
endif()
include_directories(native/include native/src)
if(PSWITCH_SANITIZE)
  add_compile_options(-g1 -Og -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
  # These passes merge the tape's jumps into one, and rebuild its addresses the long way.
  set(tape_flags -fno-crossjumping -fno-gcse -fno-tree-tail-merge -fno-tree-pre)
  set_source_files_properties(native/src/tape_one.c native/src/tape_wide.c native/src/tape_stages.c
    PROPERTIES COMPILE_OPTIONS "${tape_flags}")
endif()

set(flags_avx2 -mavx2 -mfma -mbmi)
set(flags_avx512 ${flags_avx2} -mavx512f -mavx512dq)

add_library(pswitch SHARED native/src/pswitch.c)
target_link_libraries(pswitch PRIVATE m)
target_compile_options(pswitch PRIVATE $<$<BOOL:${PSWITCH_WERROR}>:-Werror>)
foreach(isa IN LISTS isas)
  add_library(kernel_${isa} OBJECT
    native/src/collocation.c native/src/events.c native/src/filippov.c native/src/history.c
    native/src/tape_one.c native/src/tape_stages.c native/src/tape_wide.c)
  target_compile_options(kernel_${isa} PRIVATE ${flags_${isa}} $<$<BOOL:${PSWITCH_WERROR}>:-Werror>)
  target_link_libraries(pswitch PRIVATE kernel_${isa})
endforeach()

# The jar finds a kernel by operating system and CPU, under the names that NativeLibrary.java uses.
string(TOLOWER "${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}" platform)
string(REPLACE "amd64" "x86_64" platform ${platform})
string(REPLACE "arm64" "aarch64" platform ${platform})
install(TARGETS pswitch LIBRARY DESTINATION ${platform})
install(CODE "
  set(library \"\${CMAKE_INSTALL_PREFIX}/${platform}/$<TARGET_FILE_NAME:pswitch>\")
  file(SHA256 \"\${library}\" digest)
  file(WRITE \"\${library}.sha256\" \"\${digest}\")")

if(PSWITCH_TESTS)
  enable_testing()
  add_subdirectory(native/tests)
endif()

# Finds the libraries. scripts/common.sh names the Debian package of each.
find_package(PkgConfig REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
# The shared one would load GCC's shared C++ library, which the program does without. But a system's
# static one needs that same library, so it cannot go with libc++.
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__GLIBCXX__ cstddef has_gcc_library)
if(has_gcc_library AND TARGET pugixml::static)
  set(PUGIXML_TARGET pugixml::static)
else()
  set(PUGIXML_TARGET pugixml::pugixml)
endif()
find_package(Threads REQUIRED)
pkg_check_modules(isal REQUIRED IMPORTED_TARGET libisal)
pkg_check_modules(spng REQUIRED IMPORTED_TARGET spng)

pkg_check_modules(hwy REQUIRED IMPORTED_TARGET libhwy)
# Only Highway's debug checks call its library, which is slow to load, so other builds drop it.
include(CheckLinkerFlag)
check_linker_flag(CXX LINKER:--as-needed has_as_needed)
if(has_as_needed)
  add_link_options(LINKER:--as-needed)
endif()

# The static one, where there is one, costs nothing to load.
find_library(GIF_LIBRARY NAMES libgif.a gif REQUIRED)
find_path(GIF_INCLUDE_DIR gif_lib.h REQUIRED)
find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)
find_path(STB_INCLUDE_DIR stb_image_write.h PATH_SUFFIXES stb REQUIRED)

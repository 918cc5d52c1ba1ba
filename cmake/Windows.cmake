# What the program needs on Windows, where it is built with MinGW-w64.
enable_language(RC)
target_sources(ifsrender PRIVATE packaging/windows/ifsrender.rc)
# The limits on nesting assume a stack as large as Linux gives.
target_link_options(ifsrender PRIVATE LINKER:--stack,8388608)
target_compile_definitions(ifsrender_host PRIVATE WIN32_LEAN_AND_MEAN NOMINMAX=1)
# A DLL ignores the visibility of symbols, and would export the whole engine.
target_link_options(ifsrender_library PRIVATE LINKER:--exclude-libs,ALL)

# Compiles in the font, as font_file.cpp in the build folder.
set(font_folders ${CMAKE_PREFIX_PATH} ${CMAKE_SYSTEM_PREFIX_PATH} /usr /usr/local)
list(TRANSFORM font_folders APPEND /share/fonts)
# Besides those, the prefixes themselves are searched, and conda has its fonts/ there.
find_file(IFSRENDER_FONT_FILE DejaVuSans.ttf
  PATHS ${font_folders} $ENV{HOME}/Library/Fonts /Library/Fonts $ENV{WINDIR}/Fonts
  PATH_SUFFIXES fonts truetype/dejavu dejavu dejavu-sans-fonts TTF truetype
  DOC "DejaVu Sans, which is compiled in for captions"
  NO_CMAKE_FIND_ROOT_PATH)
set(font_source ${PROJECT_BINARY_DIR}/font_file.cpp)
set(font_template ${CMAKE_CURRENT_LIST_DIR}/font_file.cpp.in)
if(IFSRENDER_FONT_FILE AND (${IFSRENDER_FONT_FILE} IS_NEWER_THAN ${font_source}
    OR ${font_template} IS_NEWER_THAN ${font_source}))
  # A string compiles many times faster than a list of numbers.
  file(READ ${IFSRENDER_FONT_FILE} font_bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" font_bytes "${font_bytes}")
  configure_file(${font_template} ${font_source} @ONLY)
endif()
set_source_files_properties(${font_source} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)

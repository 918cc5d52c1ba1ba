# The folders of src/, and the target that each source file belongs to.

# From the bottom up: each folder may include only those before it. tests/layers.sh checks this.
set(layers base os color geometry model generate options preset sample image overlay render codec
  import dataset fit output run api cli)

# Sets `result` to the sources in the given folders of src/, with their subfolders.
function(list_sources result)
  list(TRANSFORM ARGN REPLACE ".+" "${PROJECT_SOURCE_DIR}/src/\\0/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${patterns})
  set(${result} ${found} PARENT_SCOPE)
endfunction()

list_sources(core_sources ${layers})
if(WIN32)
  list(FILTER core_sources EXCLUDE REGEX "/src/os/posix/")
else()
  list(FILTER core_sources EXCLUDE REGEX "/src/os/windows/")
endif()
list_sources(api_sources api)
list_sources(cli_sources cli)
list(REMOVE_ITEM core_sources ${api_sources} ${cli_sources})
# Dependencies.cmake chooses one of these.
list(FILTER core_sources EXCLUDE REGEX "/codec/compression_")
list(FILTER cli_sources EXCLUDE REGEX "/main\\.cpp$")

# These files need the file system or the process, so they are not part of the core.
set(host_files
  "os/(capacity|folders|input_file|output_checker|output_file|posix/.*|windows/.*)"
  "import/source_file"
  "output/(animation_file|picture_file|video)"
  "run/(batch|contact_sheet|fit_file|inputs|job_list|output_paths|palette_files)"
  "run/(placeholders|render|resume|shard)"
  "run/(dataset|golden)/.*")
list(JOIN host_files "|" host_pattern)
set(host_sources ${core_sources})
list(FILTER host_sources INCLUDE REGEX "/src/(${host_pattern})\\.cpp$")
list(REMOVE_ITEM core_sources ${host_sources})

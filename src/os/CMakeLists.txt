target_sources(ifsrender_core PRIVATE
  memory.cpp
  thread_pool.cpp
  threads.cpp)
target_sources(ifsrender_host PRIVATE
  capacity.cpp
  child_process.cpp
  drafts.cpp
  input_file.cpp
  output_file.cpp
  process.cpp)

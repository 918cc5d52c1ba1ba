target_sources(ifsrender PRIVATE
  main.cpp)
target_sources(ifsrender_cli PRIVATE
  arguments.cpp
  batch.cpp
  console.cpp
  contact_sheet.cpp
  interface.cpp
  job_list.cpp
  overrides.cpp
  report.cpp
  resume.cpp
  shard.cpp
  sweep.cpp
  commands/check.cpp
  commands/compare.cpp
  commands/info.cpp
  commands/list.cpp
  commands/points.cpp
  commands/render.cpp
  commands/show.cpp
  golden/checker.cpp
  golden/html_record.cpp
  golden/junit_record.cpp
  golden/strays.cpp
  golden/verdict.cpp)

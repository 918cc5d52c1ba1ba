target_sources(ifsrender_core PRIVATE
  bounds.cpp
  chain.cpp
  contraction.cpp
  dimension.cpp
  geometry.cpp
  hull.cpp
  orbit.cpp
  outline.cpp
  polygon.cpp
  stage.cpp
  state_graph.cpp
  system.cpp
  tree.cpp)

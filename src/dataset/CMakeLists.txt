target_sources(ifsrender_core PRIVATE
  catalogue.cpp
  classes.cpp
  coloring.cpp
  dataset_options.cpp
  framing.cpp
  shuffle.cpp
  styles.cpp
  terrain.cpp
  training_set.cpp)

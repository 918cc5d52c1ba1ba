target_sources(ifsrender_core PRIVATE
  box_counting.cpp
  density.cpp
  kernels.cpp
  orbit_sampler.cpp
  sampler.cpp
  stratified/anchors.cpp
  stratified/audit.cpp
  stratified/descent.cpp
  stratified/focus.cpp
  stratified/guide.cpp
  stratified/hilbert.cpp
  stratified/plan.cpp
  stratified/pool.cpp
  stratified/population.cpp
  stratified/splat.cpp
  stratified/stratified_sampler.cpp
  stratified/tasks.cpp)

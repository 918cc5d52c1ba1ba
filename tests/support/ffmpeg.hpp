// A stand-in for ffmpeg.
#pragma once

#include <string>
#include "support/shell.hpp"

namespace ifsrender::testing {

/// Puts an ffmpeg in bin/ that runs this script, in which $real is the true one.
inline void mock_ffmpeg(const Shell& shell, const std::string& script) {
  shell.ok("mkdir -p bin");
  shell.write("bin/ffmpeg", "#!/bin/bash\nreal=" + shell.ok("command -v ffmpeg") + script);
  shell.ok("chmod +x bin/ffmpeg");
}

/// The start of a script that claims to have an encoder for MP4.
inline const std::string lists_encoders =
    "[[ $2 == -encoders ]] && { echo ' V libx264 '; exit; }\n";

}  // namespace ifsrender::testing

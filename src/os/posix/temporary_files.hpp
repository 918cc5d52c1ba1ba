// Deleting temporary files when a signal ends the process.
#pragma once

#include <csignal>
#include <string>

namespace ifsrender {

/// Delays the signals that would end the process, for as long as the object exists. Keep its scope
/// short.
class SignalBlocker {
 public:
  SignalBlocker();
  SignalBlocker(const SignalBlocker&) = delete;
  SignalBlocker& operator=(const SignalBlocker&) = delete;
  ~SignalBlocker();

  void register_temporary(const std::string& path) const;
  void unregister_temporary(const std::string& path) const;

 private:
  sigset_t old_mask_{};
};

/// Makes SIGINT, SIGTERM and similar signals delete the registered files before they end the
/// process.
void delete_temporaries_on_signals();

}  // namespace ifsrender

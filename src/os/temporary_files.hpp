// The half-written files that a signal must not leave behind.
#pragma once

#include <csignal>
#include <string>

namespace ifsrender {

/// While one exists, a signal that would end the process waits. Keep it short.
class Uninterrupted {
 public:
  Uninterrupted();
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;
  ~Uninterrupted();

  void remember_draft(const std::string& path) const;
  void forget_draft(const std::string& path) const;

 private:
  sigset_t old_mask_{};
};

/// Has SIGINT, SIGTERM and their kin delete the drafts before they end the process.
void delete_drafts_on_signals();

}  // namespace ifsrender

// An ffmpeg.exe for wine, which passes its work on to the Linux program that UNIX_FFMPEG names.
// Debian has no ffmpeg for Windows. To the program under test, this is an ordinary child process.
#include <fcntl.h>
#include <io.h>
#include <windows.h>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

namespace {

namespace fs = std::filesystem;

template <class Function>
Function* find_in_wine(const char* library, const char* name) {
  return reinterpret_cast<Function*>(
      reinterpret_cast<void*>(GetProcAddress(GetModuleHandleA(library), name)));
}

std::string unix_path(const fs::path& path) {
  return find_in_wine<char*(const wchar_t*)>("kernel32", "wine_get_unix_file_name")(path.c_str());
}

std::string utf8(const fs::path& text) {
  return reinterpret_cast<const char*>(text.u8string().c_str());
}

int run_unix_program(std::vector<std::string>& words) {
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  return find_in_wine<int(char**, int)>("ntdll", "__wine_unix_spawnvp")(arguments.data(), 1);
}

}  // namespace

// Wine's pipes cannot be passed to a Linux program, so the input and the output go through files.
int wmain(int argc, wchar_t** argv) {
  const fs::path stem = fs::temp_directory_path() / std::to_string(GetCurrentProcessId());
  const fs::path input = stem.string() + ".in";
  const fs::path output = stem.string() + ".out";
  _setmode(0, _O_BINARY);
  std::ios::sync_with_stdio(false);
  std::ofstream(input, std::ios::binary) << std::cin.rdbuf();

  std::vector<std::string> words = {"/bin/bash", "-c", R"("$UNIX_FFMPEG" "${@:2}" <"$0" &>"$1")",
                                    unix_path(input), unix_path(output)};
  for (const fs::path& word : std::vector<fs::path>(argv + 1, argv + argc))
    words.push_back(word.is_absolute() ? unix_path(word) : utf8(word));
  const int code = run_unix_program(words);
  std::cout << std::ifstream(output).rdbuf();
  return code;
}

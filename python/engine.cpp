// The public C++ API as `ifsrender._engine`. The files in ifsrender/ make it read as Python.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <utility>
#include <vector>
#include "ifsrender/dataset.hpp"
#include "ifsrender/ifsrender.hpp"
#include "waiting.hpp"

namespace py = pybind11;
using namespace ifsrender;

namespace {

using python::run_interruptibly;
using ShouldStop = std::function<bool()>;
// For calls that are too short to need interrupting.
using Unlocked = py::call_guard<python::WithoutGil, python::RunningCall>;

// A message may quote a file that is not UTF-8.
py::str as_text(const std::string& bytes) {
  return py::bytes(bytes).attr("decode")("utf-8", "replace");
}

// The engine's thread adds notices, and Python's thread raises them as warnings.
class NoticeQueue {
 public:
  void add(const std::string& notice) {
    const std::lock_guard lock(mutex_);
    notices_.push_back(notice);
  }

  void warn() {
    std::unique_lock lock(mutex_);
    const std::vector<std::string> notices = std::exchange(notices_, {});
    lock.unlock();
    for (const std::string& notice : notices)
      py::module_::import("ifsrender._values").attr("warn")(as_text(notice));
  }

 private:
  std::mutex mutex_;
  std::vector<std::string> notices_;
};

// Calls `use(preset)` so that Ctrl-C can interrupt it, and raises its notices as warnings.
template <class Use>
auto with_warnings(const Preset& preset, Use use) {
  const auto notices = std::make_shared<NoticeQueue>();
  auto result = run_interruptibly(
      [preset, use, notices](const ShouldStop& should_stop) {
        Preset own = preset;
        return use(own.stop_when(should_stop).listen(std::bind_front(&NoticeQueue::add, notices)));
      },
      [&] { notices->warn(); });
  notices->warn();
  return result;
}

template <class Result>
auto on_threads(Result (Preset::*use)(int) const) {
  return [use](const Preset& preset, int threads) {
    return with_warnings(preset, [=](const Preset& own) { return (own.*use)(threads); });
  };
}

// Python's presets never change, so each change is made to a copy.
template <class... Arguments>
auto on_copy(Preset& (Preset::*change)(Arguments...)) {
  return [change](const Preset& preset, Arguments... arguments) {
    Preset copy = preset;
    std::invoke(change, copy, arguments...);
    return copy;
  };
}

// numpy looks at these through the buffer protocol, which copies nothing and suits all its
// versions.
template <class Value>
py::buffer_info view(Value* values, std::vector<py::ssize_t> shape) {
  std::vector<py::ssize_t> strides(shape.size(), sizeof(Value));
  for (std::size_t axis = shape.size() - 1; axis > 0; --axis)
    strides[axis - 1] = strides[axis] * shape[axis];
  return {values, std::move(shape), std::move(strides)};
}

struct Points {
  std::vector<double> coordinates;
};

void bind_arrays(py::module_& module) {
  py::class_<Picture>(module, "Picture", py::buffer_protocol())
      .def_readonly("depth", &Picture::depth)
      .def_buffer([](Picture& picture) {
        return view(picture.bytes.data(),
                    {picture.height, picture.width, picture.channels * picture.depth / 8});
      });
  using Counts = Raster<std::uint64_t>;
  py::class_<Counts>(module, "Counts", py::buffer_protocol()).def_buffer([](Counts& counts) {
    return view(counts.values.data(), {counts.height, counts.width});
  });
  py::class_<Points>(module, "Points", py::buffer_protocol()).def_buffer([](Points& points) {
    return view(points.coordinates.data(), {std::ssize(points.coordinates) / 3, 3});
  });
}

void bind_preset(py::module_& module) {
  py::class_<Preset>(module, "Preset")
      .def_static("load", &Preset::load, Unlocked())
      .def_static("parse", &Preset::parse, Unlocked())
      .def("set", on_copy(&Preset::set))
      .def("set_options", on_copy(&Preset::set_options))
      .def("set_weights", on_copy(&Preset::set_weights), Unlocked())
      .def("choose_variant", on_copy(&Preset::choose_variant), Unlocked())
      .def("mutate", on_copy(&Preset::mutate), Unlocked())
      .def("to_json", &Preset::to_json)
      .def("is_random", &Preset::is_random)
      .def("set_random", on_copy(&Preset::set_random))
      .def("info_json", on_threads(&Preset::info_json))
      .def("render", on_threads(&Preset::render))
      .def("render_counts", on_threads(&Preset::render_counts))
      .def("write",
           [](const Preset& preset, const std::string& path, int threads) {
             with_warnings(preset, [=](const Preset& own) {
               own.write(path, threads);
               return true;
             });
           })
      .def("encode",
           [](const Preset& preset, const std::string& format, int threads) {
             return py::bytes(with_warnings(
                 preset, [=](const Preset& own) { return own.encode(format, threads); }));
           })
      .def("points", [](const Preset& preset, std::uint64_t count) {
        return with_warnings(preset, [=](const Preset& own) {
          Points points;
          for (const auto& [x, y, map] : own.points(count))
            points.coordinates.insert(points.coordinates.end(), {x, y, static_cast<double>(map)});
          return points;
        });
      });
}

void bind_dataset(py::module_& module) {
  py::class_<Dataset>(module, "Dataset")
      .def(py::init(
          [](const Dataset::Settings& settings, const std::vector<Preset>& systems, int threads) {
            return run_interruptibly([=](const ShouldStop& should_stop) {
              return Dataset(settings, systems, threads, should_stop);
            });
          }))
      .def("size", &Dataset::size)
      .def("classes", &Dataset::classes)
      .def("label", &Dataset::label)
      .def("render", &Dataset::render, Unlocked())
      .def("system", &Dataset::system);
}

}  // namespace

PYBIND11_MODULE(_engine, module) {
  // NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 chose the signature.
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      if (thrown) std::rethrow_exception(thrown);
    } catch (const Error& error) {
      PyErr_SetObject(py::module_::import("ifsrender._values").attr("Error").ptr(),
                      as_text(error.what()).ptr());
    }
  });
  Py_AtExit(python::stop_running_calls);
  bind_arrays(module);
  bind_preset(module);
  bind_dataset(module);
  module.def("builtin_names", &builtin_names);
  module.def("version", &version);
}

// The public C++ API as `ifsrender._engine`. The files in ifsrender/ make it read as Python.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>
#include "ifsrender/dataset.hpp"
#include "ifsrender/ifsrender.hpp"

namespace py = pybind11;
using namespace ifsrender;

namespace {

using Notices = std::vector<std::string>;
using WithoutLock = py::call_guard<py::gil_scoped_release>;

// A message may quote a file that is not UTF-8.
py::str as_text(const std::string& bytes) {
  return py::bytes(bytes).attr("decode")("utf-8", "replace");
}

Preset noting(Preset preset, Notices& notices) {
  return preset.listen([&notices](const std::string& notice) { notices.push_back(notice); });
}

void warn(const Notices& notices) {
  for (const std::string& notice : notices)
    py::module_::import("ifsrender._values").attr("warn")(as_text(notice));
}

// Lets other Python threads run meanwhile, and raises the notices as warnings afterwards.
template <class Result, class... Arguments>
auto with_warnings(Result (Preset::*use)(Arguments...) const) {
  return [use](const Preset& preset, Arguments... arguments) {
    Notices notices;
    const Preset listened = noting(preset, notices);
    const auto call = [&] {
      const py::gil_scoped_release unlocked;
      return (listened.*use)(arguments...);
    };
    if constexpr (std::is_void_v<Result>) {
      call();
      warn(notices);
    } else {
      Result result = call();
      warn(notices);
      return result;
    }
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
      .def_static("load", &Preset::load, WithoutLock())
      .def_static("parse", &Preset::parse, WithoutLock())
      .def("set", on_copy(&Preset::set))
      .def("set_options", on_copy(&Preset::set_options))
      .def("set_weights", on_copy(&Preset::set_weights), WithoutLock())
      .def("choose_variant", on_copy(&Preset::choose_variant), WithoutLock())
      .def("mutate", on_copy(&Preset::mutate), WithoutLock())
      .def("to_json", &Preset::to_json)
      .def("info_json", with_warnings(&Preset::info_json))
      .def("render", with_warnings(&Preset::render))
      .def("render_counts", with_warnings(&Preset::render_counts))
      .def("write", with_warnings(&Preset::write))
      .def("encode",
           [](const Preset& preset, std::string_view format, int threads) {
             return py::bytes(with_warnings(&Preset::encode)(preset, format, threads));
           })
      .def("points", [](const Preset& preset, std::uint64_t count) {
        Points points;
        for (const OrbitPoint& point : with_warnings (&Preset::points)(preset, count))
          points.coordinates.insert(points.coordinates.end(),
                                    {point.x, point.y, static_cast<double>(point.map)});
        return points;
      });
}

void bind_dataset(py::module_& module) {
  py::class_<Dataset>(module, "Dataset")
      .def(py::init(
          [](const Dataset::Settings& settings, const std::vector<Preset>& systems, int threads) {
            const py::gil_scoped_release unlocked;
            return Dataset(settings, systems, threads);
          }))
      .def("size", &Dataset::size)
      .def("classes", &Dataset::classes)
      .def("label", &Dataset::label)
      .def("render", &Dataset::render, WithoutLock())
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
  bind_arrays(module);
  bind_preset(module);
  bind_dataset(module);
  module.def("builtin_names", &builtin_names);
  module.def("version", &version);
}

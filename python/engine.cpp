// The public C++ API as `ifsrender._engine`. The files in ifsrender/ make it read as Python.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>
#include "calling.hpp"
#include "ifsrender/batch.hpp"
#include "ifsrender/compare.hpp"
#include "ifsrender/dataset.hpp"
#include "ifsrender/fit.hpp"
#include "ifsrender/ifsrender.hpp"

namespace py = pybind11;
using namespace ifsrender;

namespace {

using python::Caller;
using Presets = std::vector<Preset>;
// For calls that are too short to need interrupting.
using Unlocked = py::call_guard<python::WithoutGil, python::RunningCall>;

template <class Result>
auto with_caller(Result (Preset::*use)(int) const) {
  return [use](const Preset& preset, const Caller& caller) { return caller.run_on(preset, use); };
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

template <class Options>
auto writer(void (*write)(std::span<const Preset>, const std::string&, const Options&,
                          const Control&)) {
  return [write](const Presets& presets, const std::string& path, const Options& options,
                 const Caller& caller) {
    caller.run([=](const Control& control) {
      write(presets, path, options, control);
      return true;
    });
  };
}

template <class Source>
Preset fit_preset(const Source& source, const FitOptions& options, const Caller& caller) {
  return caller.run([=](const Control& control) { return fit(source, options, control).preset; });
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

using Rows = Raster<double>;

template <class Value>
void bind_raster(py::module_& module, const char* name) {
  py::class_<Raster<Value>>(module, name, py::buffer_protocol())
      .def_buffer([](Raster<Value>& raster) {
        return view(raster.values.data(), {raster.height, raster.width});
      });
}

void bind_arrays(py::module_& module) {
  py::class_<Picture>(module, "Picture", py::buffer_protocol())
      .def(py::init([](int width, int height, int channels, int depth, std::string_view bytes) {
        return Picture{width, height, channels, depth, {bytes.begin(), bytes.end()}};
      }))
      .def_readonly("depth", &Picture::depth)
      .def_buffer([](Picture& picture) {
        return view(picture.bytes.data(),
                    {picture.height, picture.width, picture.channels * picture.depth / 8});
      });
  py::class_<PictureStack>(module, "PictureStack", py::buffer_protocol())
      .def_readonly("depth", &PictureStack::depth)
      .def_buffer([](PictureStack& stack) {
        return view(stack.bytes.data(), {static_cast<py::ssize_t>(stack.count), stack.height,
                                         stack.width, stack.channels * stack.depth / 8});
      });
  bind_raster<std::uint64_t>(module, "Counts");
  bind_raster<double>(module, "Rows");
  py::class_<Drawing>(module, "Drawing")
      .def_readonly("picture", &Drawing::picture)
      .def_readonly("samples", &Drawing::samples)
      .def_readonly("digest", &Drawing::digest)
      .def("extent", [](const Drawing& drawing) {
        const auto [xmin, xmax, ymin, ymax] = drawing.extent;
        return std::tuple(xmin, xmax, ymin, ymax);
      });
}

Rows rows_of_maps(const Preset& preset) {
  Rows rows = {7, 0, {}};
  for (const auto& [a, b, c, d, e, f, weight] : preset.maps()) {
    rows.values.insert(rows.values.end(), {a, b, c, d, e, f, weight});
    ++rows.height;
  }
  return rows;
}

Rows rows_of_points(const Preset& preset, std::uint64_t count) {
  Rows rows = {3, 0, {}};
  for (const auto& [x, y, map] : preset.points(count)) {
    rows.values.insert(rows.values.end(), {x, y, static_cast<double>(map)});
    ++rows.height;
  }
  return rows;
}

void bind_preset(py::module_& module) {
  using Text = std::string_view;
  py::class_<Preset>(module, "Preset")
      .def_static("load", py::overload_cast<const std::string&, Text, Text>(&Preset::load),
                  Unlocked())
      .def_static("parse", py::overload_cast<Text, Text, Text>(&Preset::parse), Unlocked())
      .def("set", on_copy(&Preset::set))
      .def("set_options", on_copy(&Preset::set_options))
      .def("set_weights", on_copy(&Preset::set_weights), Unlocked())
      .def("choose_variant", on_copy(&Preset::choose_variant), Unlocked())
      .def("mutate", on_copy(&Preset::mutate), Unlocked())
      .def("to_json", &Preset::to_json)
      .def("is_random", &Preset::is_random)
      .def("set_random", on_copy(&Preset::set_random))
      .def("info_json", with_caller(&Preset::info_json))
      .def("render", with_caller(&Preset::render))
      .def("draw", with_caller(&Preset::draw))
      .def("render_counts", with_caller(&Preset::render_counts))
      .def("write",
           [](const Preset& preset, const std::string& path, const Caller& caller) {
             caller.run_on(preset, [=](const Preset& own, int threads) {
               own.write(path, threads);
               return true;
             });
           })
      .def("encode",
           [](const Preset& preset, const std::string& format, const Caller& caller) {
             return py::bytes(caller.run_on(preset, [=](const Preset& own, int threads) {
               return own.encode(format, threads);
             }));
           })
      .def("maps",
           [](const Preset& preset) {
             return Caller().run_on(preset,
                                    [](const Preset& own, int) { return rows_of_maps(own); });
           })
      .def("points", [](const Preset& preset, std::uint64_t count) {
        return Caller().run_on(preset,
                               [=](const Preset& own, int) { return rows_of_points(own, count); });
      });
}

void bind_batches(py::module_& module) {
  module.def("render_many",
             [](const Presets& presets, const PictureOptions& options, const Caller& caller) {
               return caller.run(
                   [=](const Control& control) { return render_many(presets, options, control); });
             });
  module.def("morph", [](const Presets& presets, std::size_t frames, const PictureOptions& options,
                         const Caller& caller) {
    return caller.run(
        [=](const Control& control) { return morph(presets, frames, options, control); });
  });
  py::class_<AnimationOptions>(module, "AnimationOptions")
      .def(py::init<double, bool, bool, std::optional<bool>, PictureOptions>());
  module.def("write_animation", writer(&write_animation));
  py::class_<SheetOptions>(module, "SheetOptions")
      .def(py::init<int, std::vector<std::string>, PictureOptions>());
  module.def("write_sheet", writer(&write_sheet));
}

void bind_pictures(py::module_& module) {
  module.def("load_picture", &load_picture, Unlocked());
  module.def(
      "compare",
      [](const Picture& a, const Picture& b, int tolerance) {
        const auto [pixels, largest] = compare(a, b, tolerance);
        return std::pair(pixels, largest);
      },
      Unlocked());
  py::class_<GoldenOptions>(module, "GoldenOptions")
      .def(py::init<int, std::string, bool, std::string, PictureOptions>());
  module.def("golden_failure", [](const Preset& preset, const std::string& golden,
                                  const GoldenOptions& options, const Caller& caller) {
    return python::as_text(caller.run([=](const Control& control) {
      return check_golden(preset, golden, options, control).failure;
    }));
  });
  py::class_<FitOptions>(module, "FitOptions")
      .def(py::init<int, double, std::uint64_t, std::string>());
  module.def("fit", &fit_preset<Picture>).def("fit", &fit_preset<std::string>);
}

void bind_dataset(py::module_& module) {
  py::class_<Dataset>(module, "Dataset")
      .def(py::init(
          [](const Dataset::Settings& settings, const Presets& systems, const Caller& caller) {
            return caller.run(
                [=](const Control& control) { return Dataset(settings, systems, control); });
          }))
      .def("size", &Dataset::size)
      .def("classes", &Dataset::classes)
      .def("label", &Dataset::label)
      .def("render", &Dataset::render, Unlocked())
      .def("system", &Dataset::system);
}

void raise_in_python(const char* kind, const Error& error) {
  PyErr_SetObject(py::module_::import("ifsrender._errors").attr(kind).ptr(),
                  python::as_text(error.what()).ptr());
}

}  // namespace

PYBIND11_MODULE(_engine, module) {
  // NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 chose the signature.
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      if (thrown) std::rethrow_exception(thrown);
    } catch (const FileNotFound& error) {
      raise_in_python("MissingFileError", error);
    } catch (const Error& error) {
      raise_in_python("Error", error);
    }
  });
  Py_AtExit(python::stop_running_calls);
  py::class_<Caller>(module, "Caller").def(py::init<int, py::object>());
  bind_arrays(module);
  bind_preset(module);
  bind_batches(module);
  bind_pictures(module);
  bind_dataset(module);
  module.def("entry_names", [](const std::string& input) {
    py::list names;
    for (const std::string& name : entry_names(input)) names.append(python::as_text(name));
    return names;
  });
  module.def("builtin_names", &builtin_names);
  module.def("version", &version);
}

// Writing a dataset to a folder, from start to finish.
#pragma once

#include "preset/document.hpp"
#include "run/dataset/writer.hpp"
#include "run/request.hpp"

namespace ifsrender {

struct DatasetSummary {
  /// The content of dataset.json.
  Value description;
  DatasetWriter::Totals totals;
};

/// Each of the request's jobs is a class. If it has no inputs, the classes are found at random.
DatasetSummary write_dataset(const Request& request, const DatasetOptions& options,
                             const DatasetWriter::Destination& destination,
                             const Resources& resources, Progress& progress);

}  // namespace ifsrender

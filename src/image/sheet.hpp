// A contact sheet: pictures in a grid, each with a caption under it.
#pragma once

#include <string_view>

#include "image/image.hpp"

namespace ifsrender {

class Sheet {
 public:
  /// A size for each picture at which `count` of them make a sheet that is handy to view.
  static Size handy_cell(std::size_t count);

  /// `style` gives the cells' size, the background, the depth and the sheet's own title. Throws if
  /// the sheet would be too large.
  Sheet(std::size_t count, const Options& style);

  /// The picture must fit in a cell. An empty one leaves the cell blank.
  void place(std::size_t index, const Image& picture, std::string_view caption);

  const Image& image() const { return image_; }
  Image take() && { return std::move(image_); }

 private:
  Options style_;
  int columns_;
  int gap_;
  int caption_height_;
  int top_ = 0;
  Image image_;
};

}  // namespace ifsrender

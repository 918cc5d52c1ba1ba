// A contact sheet: pictures in a grid, each with a caption under it.
#pragma once

#include <string_view>
#include "image/image.hpp"

namespace ifsrender {

/// Where everything goes on a sheet.
class SheetLayout {
 public:
  /// A cell size at which a sheet of `count` pictures is convenient to view.
  static Size default_cell(std::size_t count, int columns = 0);

  /// `style` gives the cells' size and the sheet's own title. Throws if the sheet would be too
  /// large. With no number of `columns`, the grid is nearly square.
  SheetLayout(std::size_t count, const Options& style, int columns = 0);

  Size size() const { return size_; }
  /// The options of a picture that has the sheet's heading.
  const Options& heading() const { return heading_; }
  /// In pixels. The picture is centred in its cell, which it must fit.
  Box picture_box(std::size_t index, Size picture) const;
  Box caption_box(std::size_t index) const;

 private:
  Size cell_;
  int columns_;
  int gap_;
  int caption_height_;
  Options heading_;
  Size size_;
};

class Sheet {
 public:
  /// `style` also gives the background and the depth.
  Sheet(std::size_t count, const Options& style, int columns = 0);

  /// The picture must fit in a cell.
  void place_picture(std::size_t index, const Image& picture);
  void place_caption(std::size_t index, std::string_view caption);

  const Image& image() const { return image_; }
  Image take() && { return std::move(image_); }

 private:
  Options style_;
  SheetLayout layout_;
  Image image_;
};

}  // namespace ifsrender

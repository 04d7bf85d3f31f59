#pragma once

#include "ui/plots/plot.hpp"
#include "ui/views/slides/slide_content.hpp"

namespace qap::ui {

/// One of slidePanels() that shows no search of the playground. The content has findings.
Plot* makeInstancePanel(const std::string& name, const Slide& slide, const SlideContentPtr& content);

}  // namespace qap::ui

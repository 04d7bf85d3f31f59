#pragma once

#include "ui/document/kept_designs.hpp"

class QPainter;
class QPdfWriter;
class QTextDocument;

namespace qap::ui {

/// The part of a report on the other work that was done, in the window's own words and figures: the hardness,
/// the kept designs, the sweep and the experiment. Empty if there is none of it. For a worker, since it reads
/// the experiment.
QString workInHtml(const std::vector<DesignResults>& designs, const Attachments& attachments);

/// From the page at hand on, over as many as it takes.
void typesetPages(QTextDocument& document, QPdfWriter& writer, QPainter& painter);

}  // namespace qap::ui

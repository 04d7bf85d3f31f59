#pragma once

#include <QWidget>

#include "core/experiment/plan.hpp"

namespace qap::ui {

/// Both open a dialog that starts from the given entry of a plan, and hands back a valid one on OK.
void editGrid(QWidget* parent, const InstanceSource& grid,
              const std::function<void(const InstanceSource&)>& done);
void editContender(QWidget* parent, const Contender& contender,
                   const std::function<void(const Contender&)>& done);

/// Reads "size = 16..48/8; alpha = 0.5, 1". Throws InputError.
std::vector<std::pair<std::string, std::string>> axesIn(const QString& text, const std::string& family);

}  // namespace qap::ui

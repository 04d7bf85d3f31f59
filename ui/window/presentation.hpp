#pragma once

class QWidget;

namespace qap::ui {

/// Fills the screen with large type and thick lines, or brings the window back. Controls grow only as far as
/// the screen has more room than 1280 by 720.
void present(QWidget& window, bool presenting);

}  // namespace qap::ui

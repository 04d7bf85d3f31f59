#pragma once

#include <QFrame>
#include <optional>

#include "ui/plots/heatmap_picture.hpp"

class QBoxLayout;
class QCheckBox;
class QComboBox;
class QLabel;
class QPushButton;
class QSlider;

namespace qap::ui {

/// The strip under the heatmaps: their order and their colours. It takes two lines where one is too short.
class MatrixTools : public QFrame {
    Q_OBJECT
public:
    MatrixTools();

    QSlider* const renaming;
    QLabel* const fromOrder;
    QLabel* const toOrder;
    QPushButton* const structure;  ///< Down while the matrices are reordered.
    QCheckBox* const outlines;
    QPushButton* const showAll;

    /// Empty for automatic.
    std::optional<ColourScale> scale() const;

signals:
    void scaleChanged();

protected:
    bool event(QEvent* event) override;

private:
    QComboBox* scale_;
    QBoxLayout* line_;
    QWidget* order_ = nullptr;
    QWidget* look_ = nullptr;
};

}  // namespace qap::ui

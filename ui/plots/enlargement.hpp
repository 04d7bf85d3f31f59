#pragma once

#include <QWidget>

namespace qap::ui {

/// Covers a workspace with one card, for a plot to lend its contents to. The layout beneath stays as it is.
class Enlargement : public QWidget {
    Q_OBJECT
public:
    /// The workspace is the nearest widget round `contents` with the property "workspace", else the window.
    explicit Enlargement(QWidget* contents);

signals:
    void escaped();

protected:
    bool event(QEvent* event) override;
};

}  // namespace qap::ui

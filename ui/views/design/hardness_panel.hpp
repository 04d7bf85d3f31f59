#pragma once

#include <QWidget>

#include "ui/document/kept_designs.hpp"

class QLabel;

namespace qap::ui {

/// The open design's assessment in words. While a part is being renewed, that of the design before stands in
/// grey.
class HardnessPanel : public QWidget {
    Q_OBJECT
public:
    explicit HardnessPanel(Document* document);

    void present(const DesignResults& open, const std::optional<DesignResults>& previous);
    /// The switch and the button. The caller gives them a place that does not scroll away.
    QWidget* controls() const { return controls_; }

signals:
    void workspaceWanted(const QString& name);

private:
    struct Row {
        QLabel* name;
        QLabel* words;
        QString (*write)(const DesignResults&);
    };

    void buildControls();
    QString whyMissing() const;

    Document* document_;
    QLabel* state_;
    std::vector<Row> rows_;
    QWidget* controls_ = nullptr;
};

}  // namespace qap::ui

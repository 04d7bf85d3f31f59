#pragma once

#include <QFrame>
#include <functional>
#include <optional>
#include <vector>

#include "core/model/parameters.hpp"

class QGridLayout;
class QLabel;
class QPushButton;
class QVBoxLayout;

namespace qap::ui {

class Document;
class HardnessPanel;
class ShortLabel;
struct Snapshot;

/// What is known of the open instance: its optimum, its hardness, its figures, and the remarks on it.
class SummaryPanel : public QFrame {
    Q_OBJECT
public:
    explicit SummaryPanel(Document* document, QWidget* parent = nullptr);

    HardnessPanel* hardness() const { return hardness_; }

signals:
    void movedRequested();

private:
    /// An empty text hides the row.
    using Figure = std::function<QString(const Snapshot&)>;
    struct Row {
        QLabel* name;
        QLabel* value;
        Figure figure;
    };

    void addPages(QVBoxLayout* layout);
    void addRows(QGridLayout* grid);
    void buildButtons();
    void makeProvable();
    void refresh();
    void showVerdict();

    Document* document_;
    HardnessPanel* hardness_;
    ShortLabel* heading_;
    QLabel* costName_;
    QLabel* cost_;
    QLabel* standing_;
    QLabel* remarks_;
    QPushButton* keep_ = nullptr;
    QPushButton* prove_ = nullptr;
    QPushButton* makeProvable_ = nullptr;
    QString changes_;  ///< What "Make provable" did to reach `provableRecipe_`.
    std::optional<Recipe> provableRecipe_;
    std::vector<Row> rows_;
};

}  // namespace qap::ui

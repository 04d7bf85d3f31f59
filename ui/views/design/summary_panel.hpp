#pragma once

#include <QFrame>
#include <functional>
#include <optional>
#include <vector>

#include "core/model/parameters.hpp"

class QGridLayout;
class QLabel;
class QPushButton;

namespace qap::ui {

class Document;
struct Snapshot;

/// The figures of the open instance, and the remarks on it.
class SummaryPanel : public QFrame {
    Q_OBJECT
public:
    explicit SummaryPanel(Document* document, QWidget* parent = nullptr);

signals:
    void movedRequested();
    void proofShown(bool shown);

private:
    /// An empty text hides the row.
    using Figure = std::function<QString(const Snapshot&)>;
    struct Row {
        QLabel* name;
        QLabel* value;
        Figure figure;
    };

    void addRows(QGridLayout* grid);
    QLayout* buildButtons();
    void makeProvable();
    void refresh();
    void showVerdict();

    Document* document_;
    QLabel* heading_;
    QLabel* costName_;
    QLabel* cost_;
    QLabel* standing_;
    QLabel* remarks_;
    QPushButton* prove_ = nullptr;
    QPushButton* makeProvable_ = nullptr;
    QString changes_;  ///< What "Make provable" did to reach `provableRecipe_`.
    std::optional<Recipe> provableRecipe_;
    std::vector<Row> rows_;
};

}  // namespace qap::ui

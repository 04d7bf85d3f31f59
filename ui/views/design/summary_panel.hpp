#pragma once

#include <QFrame>
#include <functional>
#include <vector>

class QGridLayout;
class QLabel;

namespace qap::ui {

class Document;
struct Snapshot;

/// The figures of the open instance, and the remarks on it.
class SummaryPanel : public QFrame {
    Q_OBJECT
public:
    explicit SummaryPanel(Document* document, QWidget* parent = nullptr);

private:
    /// An empty text hides the row.
    using Figure = std::function<QString(const Snapshot&)>;
    struct Row {
        QLabel* name;
        QLabel* value;
        Figure figure;
    };

    void addRows(QGridLayout* grid);
    void refresh();

    Document* document_;
    QLabel* heading_;
    QLabel* costName_;
    QLabel* cost_;
    QLabel* standing_;
    QLabel* remarks_;
    std::vector<Row> rows_;
};

}  // namespace qap::ui

#pragma once

#include <QTableView>
#include <functional>

namespace qap::ui {

/// A read-only table of any length, whose cells are worked out as they come into view.
class LazyTable : public QTableView {
    Q_OBJECT
public:
    using Cells = std::function<QString(int row, int column)>;

    explicit LazyTable(const QStringList& titles, QWidget* parent = nullptr);

    /// As many as it was made with.
    void setTitles(const QStringList& titles);
    /// For a table of words. Otherwise all columns but the first are aligned as numbers.
    void alignLeft();
    /// Keeps its scroll position while the count stays the same.
    void setRows(int count, const Cells& cells);

private:
    class Model;
    Model* model_;
};

/// Gives a table the look that all tables share.
void makePlain(QTableView& table);

}  // namespace qap::ui

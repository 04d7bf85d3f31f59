#pragma once

#include <QHash>
#include <QSplitter>

namespace qap::ui {

/// Panels side by side or one over another, with gaps that can be dragged.
class Panels : public QSplitter {
    Q_OBJECT
public:
    struct Part {
        QWidget* widget = nullptr;
        int weight = 0;  ///< Its part of the room. With 0 it keeps its length when the window is resized:
        int length = 0;  ///< this one at first, or else the one that it asks for.
    };

    explicit Panels(Qt::Orientation orientation, const QList<Part>& parts = {});

    void add(const Part& part);
    /// Of a part with the weight 0.
    void setLength(QWidget* widget, int length);
    /// Hides a part, which nobody else may show or hide, while the panels together are shorter than this.
    void dropBelow(QWidget* widget, int length);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    QList<int> lengths_;
    QHash<QWidget*, int> optional_;
};

/// Makes `view` a workspace, which `panels` fill. It uses no layout: through one, each change of a label
/// would reach the window's tabs, which then paint everything again.
void fillWorkspace(QWidget* view, Panels* panels);

}  // namespace qap::ui

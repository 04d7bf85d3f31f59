#pragma once

#include <QWidget>

class QLabel;
class QPushButton;

namespace qap::ui {

class Document;

/// The grounds of the verdict: bounds, certificate, the better solution, and the paper's conditions.
class ProofPanel : public QWidget {
    Q_OBJECT
public:
    explicit ProofPanel(Document* document, QWidget* parent = nullptr);

signals:
    void movedRequested();  ///< The user wants the moved facilities highlighted.

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();
    QString bounds() const;
    QString departure() const;
    QString conditions() const;

    Document* document_;
    QLabel* departure_;
    QPushButton* showMoved_;
    QLabel* bounds_;
    QLabel* conditions_;
};

}  // namespace qap::ui

#pragma once

#include <QFrame>

#include "core/model/parameters.hpp"

class QCheckBox;
class QComboBox;
class QLabel;
class QLineEdit;
class QVBoxLayout;

namespace qap::ui {

class Document;
class ParameterForm;

/// The controls of the open instance's recipe, or an offer to design one when it has none.
class RecipePanel : public QFrame {
    Q_OBJECT
public:
    explicit RecipePanel(Document* document, QWidget* parent = nullptr);

protected:
    /// Leaves the keys of undo and redo to the document, also while a number is in focus.
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QWidget* buildControls();
    QWidget* buildOffer();
    void connectControls();
    void showFamily(const std::string& family);
    void showRecipe();
    void showInEffect();
    Recipe recipe() const;

    Document* document_;
    QComboBox* family_;
    QComboBox* preset_;
    QLabel* about_;
    QLineEdit* seed_;
    QCheckBox* rename_;
    QVBoxLayout* formSlot_ = nullptr;
    ParameterForm* form_ = nullptr;
    std::string shownFamily_;
    QWidget* controls_ = nullptr;
    QWidget* offer_ = nullptr;
};

}  // namespace qap::ui

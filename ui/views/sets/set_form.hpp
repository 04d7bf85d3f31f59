#pragma once

#include <QWidget>

#include "core/experiment/sets/set_plan.hpp"

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QListWidget;
class QSpinBox;

namespace qap::ui {

class Document;

/// The controls that describe a benchmark set.
class SetForm : public QWidget {
    Q_OBJECT
public:
    explicit SetForm(Document* document);

    /// Lists the open and the kept designs as they are now. Sizes that the user has not typed follow the open
    /// one.
    void followDesigns();
    void setExercise(bool exercise);
    /// Throws InputError.
    SetPlan plan() const;

signals:
    void changed();

private:
    void addDemands(QFormLayout* rows);
    std::vector<Recipe> tickedRecipes() const;
    void proposeSizes();
    void followControls();

    Document* document_;
    std::vector<Recipe> recipes_;  ///< One for each row of the list.
    QListWidget* designs_;
    QLineEdit* sizes_;
    QLineEdit* vary_;
    QSpinBox* count_;
    QCheckBox* proved_;
    QCheckBox* provable_;
    QLabel* changes_;
    QCheckBox* noShortcut_;
    QCheckBox* missed_;
    QComboBox* solver_;
    QLineEdit* moves_;
    QDoubleSpinBox* seconds_;
    QLineEdit* seed_;
    QLineEdit* title_;
    QCheckBox* exercise_;
};

}  // namespace qap::ui
